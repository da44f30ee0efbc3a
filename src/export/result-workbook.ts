import type { Metric } from '../analyses/analysis';
import type { Column, FittedModel, Frame, Results } from '../analyses/results';
import { isoDay } from '../dataset/calendar';
import { type Provenance, RESULT_HEADER } from './result-table';
import { writeSheets } from './write-sheets';
import { cellXml, filledWorkbook } from './xlsx';

type Cell = string | number | null;

/** Under Excel's 1,048,576; longer results go on over further sheets. */
const ROWS_PER_SHEET = 1_000_000;

function aboutRows({ analysis, version, dataset, sha256, settings, caveat, warnings }: Provenance): Cell[][] {
  return [
    ['key', 'value'],
    ['analysis', analysis],
    ['version', version],
    ['dataset', dataset.name],
    ['source', dataset.source],
    ['simulated', dataset.simulated ? 'yes: Simulated data' : 'no'],
    ['currency', dataset.currency ?? null],
    ['scale', dataset.scale],
    ['sha256', sha256],
    ...Object.entries(settings).map(([key, value]) => [key, value as Cell]),
    ['caveat', caveat ?? null],
    ...warnings.map((warning) => ['warning', warning]),
  ];
}

function metricRows(metrics: Metric[]): Cell[][] {
  const units = {
    amount: 'the dataset’s currency and scale',
    'basis-points': 'fraction',
    percent: 'fraction',
    count: 'count',
    ratio: 'ratio',
  };
  return [['metric', 'unit', 'meaning'], ...metrics.map(({ id, unit, explanation }) => [id, units[unit], explanation])];
}

function modelRows(models: FittedModel[]): Cell[][] {
  const figures = models.map(({ parameters, diagnostics }) => ({ ...parameters, ...diagnostics }));
  const names = [...new Set(figures.flatMap(Object.keys))];
  return [
    ['subject', 'model', 'until', 'observations', 'converged', 'at bound', 'log-likelihood', ...names],
    ...models.map(({ subject, model, until, observations, converged, atBound, logLikelihood }, i) => [
      ...[subject, model, until ?? null, observations, converged ? 'yes' : 'no', atBound.join(', ')],
      ...[logLikelihood, ...names.map((name) => figures[i][name])].map((value) => value ?? null),
    ]),
  ];
}

/** The frames of each sheet of results. A date is never split. */
function pagesOf({ frames }: Results, rowsPerSheet: number): Frame[][] {
  const pages: Frame[][] = [[]];
  let rows = 0;
  for (const frame of frames) {
    if (!frame) continue;
    const count = frame.values.filter(Number.isFinite).length;
    if (rows > 0 && rows + count > rowsPerSheet) {
      pages.push([]);
      rows = 0;
    }
    pages[pages.length - 1].push(frame);
    rows += count;
  }
  return pages;
}

/** A sheet that holds only its header, with the frames' rows put in, a date at a time. */
function* filledSheet(sheet: string, frames: Frame[], columns: Column[]): Generator<string> {
  const end = sheet.indexOf('</sheetData>');
  const labels = columns.map(({ level, name, metric }) => [level, name, metric].map((text) => cellXml(text)).join(''));
  yield sheet.slice(0, end);
  let row = 1;
  for (const { date, values, errors } of frames) {
    const day = cellXml(isoDay(date));
    let text = '';
    for (let i = 0; i < labels.length; i++) {
      if (Number.isFinite(values[i]))
        text += `<row r="${++row}">${day}${labels[i]}${cellXml(values[i])}${cellXml(errors[i])}</row>`;
    }
    yield text;
  }
  yield sheet.slice(end);
}

function headersOnly(
  pages: number,
  metrics: Metric[],
  provenance: Provenance,
  models?: FittedModel[],
): Promise<Uint8Array> {
  const widths = (...all: number[]): { width: number }[] => all.map((width) => ({ width }));
  return writeSheets([
    ...Array.from({ length: pages }, (_, page) => ({
      sheet: page === 0 ? 'results' : `results ${page + 1}`,
      data: [RESULT_HEADER],
      columns: widths(12, 10, 22, 14, 16, 16),
      stickyRowsCount: 1,
    })),
    { sheet: 'about', data: aboutRows(provenance), columns: widths(18, 100) },
    { sheet: 'metrics', data: metricRows(metrics), columns: widths(16, 30, 120) },
    ...(models ? [{ sheet: 'models', data: modelRows(models), columns: widths(16, 22), stickyRowsCount: 1 }] : []),
  ]);
}

export async function resultWorkbook(
  results: Results,
  metrics: Metric[],
  provenance: Provenance,
  rowsPerSheet = ROWS_PER_SHEET,
): Promise<Uint8Array> {
  const pages = pagesOf(results, rowsPerSheet);
  const frame = await headersOnly(pages.length, metrics, provenance, results.models);
  return filledWorkbook(
    frame,
    pages.map((frames) => (sheet) => filledSheet(sheet, frames, results.columns)),
    1,
  );
}
