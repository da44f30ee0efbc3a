import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { day, isoDay, isWeekday } from '../src/dataset/calendar';
import { csvText } from '../src/export/csv';
import type { Sheet } from '../src/export/dataset-sheets';
import { workbookOf } from '../src/export/dataset-workbook';
import { readDataset } from '../src/import';
import { xlsbOf, xlsOf } from './binary-workbooks';
import { peakBytes } from './memory';
import { inFreshProcess, median } from './runs';

const US_WORKBOOK = resolve(process.env.TAILWATCH_REFERENCE_DIR ?? '../shared', 'data/us-financials.xlsx');
/** Makes this program read one file and print what that cost. Peak memory can only be measured once in a process. */
const ONE_FILE = 'TAILWATCH_BENCH_FILE';
const MOST_SECONDS = 3;
/** Ten times the data may cost this many times as much. */
const MOST_GROWTH = 13;
const SIZES = [1, 3, 10];
const REPEATS = 3;
/** As in the US workbook: four daily sheets of 20 firms and a few more columns. */
const SHAPE = { sheets: ['cds', 'prices', 'market_caps', 'assets'], firms: 23, days: 4689 };

interface Cost {
  seconds: number;
  megabytes: number;
}

function readOnce(path: string): Cost {
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  readDataset([{ name: path.replace(/^.*[/\\]/, ''), bytes: readFileSync(path) }]);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: (peakBytes() - before) / 1e6,
  };
}

function costOf(path: string): Cost {
  const runs = Array.from({ length: REPEATS }, () => inFreshProcess<Cost>('reading', { [ONE_FILE]: path }));
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  };
}

function sheetOf(firms: number, phase: number): Sheet {
  const days = Array.from({ length: 2 * SHAPE.days }, (_, at) => day('2002-01-01') + at).filter(isWeekday);
  const quote = (firm: number, at: number): number =>
    Number((100 + 40 * Math.sin(at / (17 + firm) + phase)).toFixed(4));
  const columns = Array.from({ length: firms }, (_, firm) => firm);
  const rows = days.slice(0, SHAPE.days).map((date, at) => [isoDay(date), ...columns.map((firm) => quote(firm, at))]);
  return [['date', ...columns.map((firm) => `F${firm}`)], ...rows];
}

function sheetsOf(size: number): Map<string, Sheet> {
  return new Map(SHAPE.sheets.map((name, at) => [name, sheetOf(size * SHAPE.firms, at)]));
}

const FORMATS: [name: string, write: (size: number) => Promise<Uint8Array> | Uint8Array | string][] = [
  ['book.xlsx', (size) => workbookOf(sheetsOf(size))],
  ['book.xlsb', (size) => xlsbOf(sheetsOf(size))],
  ['book.xls', (size) => xlsOf(sheetsOf(size))],
  ['cds.csv', (size) => csvText(sheetOf(size * SHAPE.firms * SHAPE.sheets.length, 0))],
];

function report(label: string, path: string): Cost {
  const cost = costOf(path);
  const size = (readFileSync(path).length / 1e6).toFixed(1);
  console.log(
    `  ${label.padEnd(16)} ${size.padStart(5)} MB ${cost.seconds.toFixed(2).padStart(6)} s ${cost.megabytes.toFixed(0).padStart(5)} MB of memory`,
  );
  return cost;
}

export async function benchReading(): Promise<boolean> {
  const single = process.env[ONE_FILE];
  if (single) {
    console.log(JSON.stringify(readOnce(single)));
    return true;
  }
  const verdicts: boolean[] = [];
  if (existsSync(US_WORKBOOK)) verdicts.push(report('US workbook', US_WORKBOOK).seconds < MOST_SECONDS);
  else console.log('  The US workbook is skipped: TAILWATCH_REFERENCE_DIR does not hold it.');
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-'));
  try {
    for (const [name, bytesOf] of FORMATS) {
      const costs: Cost[] = [];
      for (const size of SIZES) {
        writeFileSync(join(folder, name), await bytesOf(size));
        costs.push(report(`${name} x${size}`, join(folder, name)));
      }
      const [time, memory] = (['seconds', 'megabytes'] as const).map(
        (key) => costs[costs.length - 1][key] / costs[0][key],
      );
      console.log(
        `  Ten times the cells take ${time.toFixed(1)} times the time and ${memory.toFixed(1)} times the memory.`,
      );
      verdicts.push(time < MOST_GROWTH && memory < MOST_GROWTH);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return verdicts.every(Boolean);
}
