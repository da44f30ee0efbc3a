import handout from 'virtual:handout';
import { strToU8, zipSync } from 'fflate';
import { freeze } from '../../charts/freeze';
import { escaped } from '../../charts/parts';
import type { Dataset } from '../../dataset/dataset';
import { datasetFiles } from '../dataset-folder';
import { type Handout, type Pack, type PackPage, SIMULATED } from './pack';

/** Nothing may be fetched, whatever the file holds. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:";

function withoutQuotes(page: PackPage): PackPage {
  return page.quotes
    ? { ...page, sentences: ['This page shows input data, which this file leaves out.'], panels: [] }
    : page;
}

function zipped(dataset: Dataset): string {
  const bytes = zipSync(Object.fromEntries([...datasetFiles(dataset)].map(([name, text]) => [name, strToU8(text)])));
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(''));
}

/** One file that needs nothing else. It holds results only, unless it is given the `inputs`. */
export function packHtml(pack: Pack, inputs: Dataset | undefined, warn: (warning: string) => void): Uint8Array {
  for (const { title } of inputs ? [] : pack.pages.filter(({ quotes }) => quotes))
    warn(`The figures of “${title}” are left out of the HTML file, as they show input data.`);
  const content: Handout = inputs
    ? { pack, inputs: zipped(inputs) }
    : { pack: { ...pack, pages: pack.pages.map(withoutQuotes) } };
  const title = escaped(pack.title) + (pack.dataset.simulated ? ` (${SIMULATED})` : '');
  return strToU8(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${handout.style}</style>
</head>
<body>
<div id="root"></div>
<noscript>${title}: open this file in a browser that runs JavaScript. It needs no connection.</noscript>
<script type="application/json" id="briefing">${freeze(content).replaceAll('<', '\\u003c')}</script>
<script>${handout.script}</script>
</body>
</html>
`);
}
