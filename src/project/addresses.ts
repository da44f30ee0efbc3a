// Every address that the page may use. The build reads this file too, so it imports nothing.

export const US_REPOSITORY = 'TommasoBelluzzo/SystemicRisk';
const COMMIT = 'f5e9b4823eabab2130974e535d13762c0cb3e4bf';
export const US_FILE = 'Example_Large.xlsx';

/** At one commit, so that the figures never change. */
export const US_DATA_URL = `https://raw.githubusercontent.com/${US_REPOSITORY}/${COMMIT}/Datasets/${US_FILE}`;

export const OFFLINE_WORKER = 'offline.js';
export const NOTICES_FILE = 'third-party-notices.txt';
export const ONE_FILE = 'tailwatch.html';
/** The id of the template in index.html that lists the scripts which the first view does not need. */
export const LATER_SCRIPTS = 'later-scripts';

/**
 * `own` is the source of the page's files, and `scripts` that of its scripts. ECharts and React Aria write styles
 * inline; with no source for images or fonts elsewhere, a style can send nothing.
 */
export function contentPolicy(own: string[], scripts: string[]): string {
  return [
    ['default-src', "'none'"],
    ['script-src', ...scripts, "'wasm-unsafe-eval'"],
    // Workers that are made from blobs inherit the policy.
    ['worker-src', ...own, 'blob:'],
    ['style-src', ...own, "'unsafe-inline'"],
    ['img-src', ...own, 'blob:', 'data:'],
    ['font-src', ...own, 'data:'],
    ['connect-src', ...own, US_DATA_URL],
    ['base-uri', "'none'"],
    ['form-action', "'none'"],
  ]
    .map((directive) => directive.join(' '))
    .join('; ');
}

/** That of a page from a host. */
export const CONTENT_POLICY = contentPolicy(["'self'"], ["'self'"]);
