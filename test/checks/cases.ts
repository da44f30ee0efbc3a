import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Dataset, Table, TableName } from '../../src/dataset/dataset';
import { datasetOf } from '../import/files';
import { withLiabilities } from './planting';

const FOLDER = resolve(import.meta.dirname, '../fixtures/checks');

export interface Case {
  args: string[];
  check: { code: string; severity: string; firm: string | null } | null;
  same?: { args: string[] };
}

export const CASE_NAMES = readdirSync(FOLDER);

export const caseOf = (name: string): Case => JSON.parse(readFileSync(resolve(FOLDER, name, 'case.json'), 'utf8'));

/** An argument is a path, or `table=path`. */
export function datasetFrom(name: string, args: string[]): Dataset {
  return datasetOf(
    args.map((argument) => {
      const [path, table] = argument.split('=').reverse();
      return { name: table ? `${table}.csv` : basename(path), bytes: readFileSync(resolve(FOLDER, name, path)) };
    }),
  );
}

/** Eight firms, from 2021-01-04 to 2022-06-24, with spreads, prices, caps, assets, equity and an index. */
export const clean = datasetFrom('clean', caseOf('clean').args);

function derived({ dates, columns }: Table, change: (value: number, firm: number) => number): Table {
  return { dates, columns: new Map([...columns].map(([id, all], at) => [id, all.map((value) => change(value, at))])) };
}

function withEveryTable(dataset: Dataset): Dataset {
  const tables = withLiabilities(dataset).tables as Record<TableName, Table>;
  const more = {
    core_liabilities: derived(tables.liabilities, (value, firm) => value * (0.4 + firm / 20)),
    separate_accounts: derived(tables.assets, (value, firm) => value * (0.05 + firm / 50)),
    bid: derived(tables.prices, (value) => value * 0.999),
    ask: derived(tables.prices, (value) => value * 1.001),
  };
  return { ...dataset, tables: { ...tables, ...more } };
}

/** The same with liabilities, their parts, and bid and ask prices. */
export const full = withEveryTable(clean);
