import { serveInBrowser } from '../workers/browser';
import { panelFile } from './panel-file';
import { type ResultFile, resultFile } from './result-file';
import { templateWorkbook } from './template';

async function results(file: ResultFile): Promise<Blob> {
  const content = await resultFile(file);
  return new Blob(content instanceof Uint8Array ? [content as BlobPart] : [...content]);
}

const writer = { results, panel: panelFile, template: templateWorkbook };

export type Writer = typeof writer;

serveInBrowser(writer);
