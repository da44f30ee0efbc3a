// Every address that the page may use. The build reads this file too, so it imports nothing.

export const US_REPOSITORY = 'TommasoBelluzzo/SystemicRisk';
const COMMIT = 'f5e9b4823eabab2130974e535d13762c0cb3e4bf';
export const US_FILE = 'Example_Large.xlsx';

/** At one commit, so that the figures never change. */
export const US_DATA_URL = `https://raw.githubusercontent.com/${US_REPOSITORY}/${COMMIT}/Datasets/${US_FILE}`;

export const OFFLINE_WORKER = 'offline.js';
export const NOTICES_FILE = 'third-party-notices.txt';

/** ECharts and React Aria write styles inline; with no source for images or fonts elsewhere, a style can send nothing. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The workbook writer zips in workers that it makes from blobs, and these inherit the policy.
  "worker-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  `connect-src 'self' ${US_DATA_URL}`,
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
