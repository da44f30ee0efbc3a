import { type Firm, isFirmTable, type TableName } from '../../dataset/dataset';
import { type Destination, SERIES_TABLES } from '../choices';
import type { ColumnReport } from '../report';
import type { Source } from '../source';
import type { Contract, QuoteSide } from '../vocabulary/contracts';
import type { Field } from '../vocabulary/fields';
import type { Measure } from '../vocabulary/units';

export type Target = TableName | 'characteristics';
export type Traits = Pick<Firm, 'sector' | 'region' | 'country'>;

/** The figures of one firm or variable, from one column of one source. */
export interface Series {
  source: Source;
  column: ColumnReport;
  table: Target;
  id: string;
  name?: string;
  /** Other names and codes that the source has for it. */
  aliases: string[];
  /** The kind of code that `id` is, such as `isin`. Two codes of one kind are two firms. */
  scheme?: string;
  traits: Traits;
  field?: Field;
  /** The heading that names the field, or the characteristic. */
  fieldName?: string;
  contract: Contract;
  /** Of spreads, where a heading or a name says so. */
  side?: QuoteSide;
  /** The user sent its column to this table. */
  wanted: boolean;
  measure: Measure;
  /** In the file's order, repeats included. Series of one block share them. */
  days: Int32Array;
  values: Float64Array;
  /** Its first values as the file has them, each with its position among `values`. */
  written: { at: number; text: string }[];
}

export const AMOUNT_TABLES: readonly Target[] = [
  'market_caps',
  'liabilities',
  'assets',
  'equity',
  'core_liabilities',
  'separate_accounts',
];
export const PRICE_TABLES: readonly Target[] = ['prices', 'bid', 'ask'];

export function targetOf(destination: Destination | undefined): Target | undefined {
  return destination === 'characteristics' ? destination : SERIES_TABLES.find((table) => table === destination);
}

export function belongsToFirm({ table }: Series): boolean {
  return table === 'characteristics' || isFirmTable(table);
}

export function hasValues({ values }: Series): boolean {
  return values.some((value) => !Number.isNaN(value));
}

const SAMPLE = 200;

/** Values from all along the series, without the zeros that stand for missing. */
export function sampleValues(series: Series[]): number[] {
  const sample: number[] = [];
  for (const { values } of series) {
    const step = Math.ceil(values.length / SAMPLE);
    for (let at = 0; at < values.length; at++) {
      if (values[at] === 0 || Number.isNaN(values[at])) continue;
      sample.push(values[at]);
      at += step - 1;
    }
  }
  return sample;
}
