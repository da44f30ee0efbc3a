import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { range } from '../src/basics/collections';
import { findChecks } from '../src/checks/find-checks';
import { isoDay } from '../src/dataset/calendar';
import type { Table, TableName } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { decodeFiles, type InputFile, interpret } from '../src/import';
import { median } from './runs';

const US_FOLDER = resolve(process.env.TAILWATCH_REFERENCE_DIR ?? '../shared', 'data/us-financials');
/** The checks may add this share to the time of reading. */
const MOST = 0.1;
const FIRMS = 2000;

const TABLES: TableName[] = ['cds', 'prices', 'market_caps', 'assets', 'equity', 'liabilities', 'core_liabilities'];

/** The example's firms over and over, each time a little larger, so that none is a copy. */
function widened(name: string, { dates, columns }: Table, count: number): InputFile {
  const all = [...columns.values()];
  const cell = (firm: number, t: number): string => {
    const value = all[firm % all.length][t] * (1 + firm / 10_000);
    return Number.isNaN(value) ? '' : value.toFixed(3);
  };
  const firms = range(0, count);
  const rows = range(0, dates.length).map((t) => [isoDay(dates[t]), ...firms.map((firm) => cell(firm, t))].join());
  const text = [['date', ...firms.map((firm) => `F${firm}`)].join(), ...rows].join('\n');
  return { name: `${name}.csv`, bytes: new TextEncoder().encode(text) };
}

function timesOf(files: InputFile[]): { reading: number; checking: number } {
  const start = performance.now();
  const { dataset, ...doubts } = interpret(decodeFiles(files), {});
  if (!dataset || doubts.problems.length > 0) throw new Error(doubts.problems[0]?.cause);
  const read = performance.now();
  findChecks(dataset, doubts);
  return { reading: read - start, checking: performance.now() - read };
}

/** The first run includes compiling the code, as it does on the command line. The verdict is on the median run. */
function report(label: string, files: InputFile[], repeats: number): boolean {
  const runs = range(0, repeats).map(() => timesOf(files));
  const [reading, checking] = [median(runs.map((run) => run.reading)), median(runs.map((run) => run.checking))];
  const [usual, first] = [checking / reading, runs[0].checking / runs[0].reading].map((ratio) =>
    (100 * ratio).toFixed(1),
  );
  console.log(
    `  ${label.padEnd(12)} reading ${reading.toFixed(0)} ms, checks ${checking.toFixed(1)} ms: ${usual}% (${first}% in the first run)`,
  );
  return checking <= MOST * reading;
}

export function benchChecks(): boolean {
  const verdicts: boolean[] = [];
  if (existsSync(US_FOLDER)) {
    const files = readdirSync(US_FOLDER).map((name) => ({ name, bytes: readFileSync(join(US_FOLDER, name)) }));
    verdicts.push(report('US folder', files, 15));
  } else console.log('  The US folder is skipped: TAILWATCH_REFERENCE_DIR does not hold it.');
  const { tables } = simulateExample();
  const files = TABLES.map((name) => widened(name, tables[name] as Table, FIRMS));
  verdicts.push(report('2,000 firms', files, 3));
  return verdicts.every(Boolean);
}
