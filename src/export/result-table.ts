import { version } from '../../package.json';
import { analysisNamed } from '../analyses/registry';
import type { Frame, Results } from '../analyses/results';
import { allWarnings } from '../analyses/warnings';
import { isoDay } from '../dataset/calendar';
import type { Dataset, DatasetInfo } from '../dataset/dataset';
import { fingerprint } from '../dataset/fingerprint';
import { csvText } from './csv';
import { rowWriter } from './result-rows';

export const RESULT_HEADER = ['date', 'level', 'name', 'metric', 'value', 'se'];

/** What it takes to reproduce and to judge a run. */
export interface Provenance {
  analysis: string;
  version: string;
  dataset: DatasetInfo;
  sha256: string;
  settings: Results['settings'];
  seed: unknown;
  caveat?: string;
  warnings: string[];
}

export function provenanceOf(results: Results, dataset: Dataset, readingWarnings: string[]): Provenance {
  const { name, currency, scale, source, simulated } = dataset;
  return {
    analysis: results.analysis,
    version,
    dataset: { name, currency, scale, source, simulated },
    sha256: fingerprint(dataset),
    settings: results.settings,
    seed: results.settings.seed,
    caveat: analysisNamed(results.analysis).caveat,
    warnings: [...readingWarnings, ...allWarnings(results)],
  };
}

const computed = ({ frames }: Results): Frame[] => frames.filter((frame) => frame !== undefined);

/** In pieces, since a long run's text can pass the largest string that an engine holds. */
export function* resultCsv(results: Results): Generator<string> {
  yield csvText([RESULT_HEADER]);
  const openings = results.columns.map(({ level, name, metric }) => `,${csvText([[level, name, metric]]).trimEnd()},`);
  const rowsOf = rowWriter(openings, [',', '\n', ',\n']);
  for (const frame of computed(results)) yield rowsOf(frame, isoDay(frame.date));
}

export function* resultJson(results: Results, provenance: Provenance): Generator<string> {
  yield `${JSON.stringify({ ...provenance, models: results.models }, null, 2).slice(0, -2)},\n  "rows": [`;
  const openings = results.columns.map(
    ({ level, name, metric }) => `,${JSON.stringify({ level, name, metric }).slice(1, -1)},"value":`,
  );
  const rowsOf = rowWriter(openings, [',"se":', '}', ',"se":null}']);
  let first = true;
  for (const frame of computed(results)) {
    const text = rowsOf(frame, `,\n    {"date":"${isoDay(frame.date)}"`);
    if (text === '') continue;
    yield first ? text.slice(1) : text;
    first = false;
  }
  yield '\n  ]\n}\n';
}
