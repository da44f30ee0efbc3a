import { version } from '../../package.json';
import { analysisNamed } from '../analyses/registry';
import type { Frame, Results } from '../analyses/results';
import { allWarnings } from '../analyses/warnings';
import { isoDay } from '../dataset/calendar';
import type { Dataset, DatasetInfo } from '../dataset/dataset';
import { fingerprint } from '../dataset/fingerprint';
import { csvText } from './csv';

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

/** The same digits as one by one, in half the time. */
const written = (numbers: number[]): string[] => JSON.stringify(numbers).slice(1, -1).split(',');

/** What stands before an error, after it, and in the place of all three if there is none. */
type Endings = [before: string, after: string, none: string];

/** Each known value between its column's opening and its error. An unknown one has no row. */
function rowsText(
  { values, errors }: Frame,
  start: string,
  openings: string[],
  [before, after, none]: Endings,
): string {
  const numbers: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    numbers.push(values[i]);
    if (!Number.isNaN(errors[i])) numbers.push(errors[i]);
  }
  const texts = written(numbers);
  // Joined, since adding strings would keep every piece alive until the text is written.
  const pieces: string[] = [];
  for (let i = 0, k = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    pieces.push(start, openings[i], texts[k++]);
    if (Number.isNaN(errors[i])) pieces.push(none);
    else pieces.push(before, texts[k++], after);
  }
  return pieces.join('');
}

/** In pieces, since a long run's text can pass the largest string that an engine holds. */
export function* resultCsv(results: Results): Generator<string> {
  yield csvText([RESULT_HEADER]);
  const openings = results.columns.map(({ level, name, metric }) => `,${csvText([[level, name, metric]]).trimEnd()},`);
  for (const frame of computed(results)) yield rowsText(frame, isoDay(frame.date), openings, [',', '\n', ',\n']);
}

export function* resultJson(results: Results, provenance: Provenance): Generator<string> {
  yield `${JSON.stringify({ ...provenance, models: results.models }, null, 2).slice(0, -2)},\n  "rows": [`;
  const openings = results.columns.map(
    ({ level, name, metric }) => `,${JSON.stringify({ level, name, metric }).slice(1, -1)},"value":`,
  );
  let first = true;
  for (const frame of computed(results)) {
    const text = rowsText(frame, `,\n    {"date":"${isoDay(frame.date)}"`, openings, [',"se":', '}', ',"se":null}']);
    if (text === '') continue;
    yield first ? text.slice(1) : text;
    first = false;
  }
  yield '\n  ]\n}\n';
}
