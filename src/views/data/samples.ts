import { present } from '../../basics/collections';
import { NO_VALUE, writeDay } from '../../charts/format';
import { parseIsoDay } from '../../dataset/calendar';
import type { DatasetInfo } from '../../dataset/dataset';
import type { ColumnReport, Sample } from '../../import/report';
import { AMOUNT_TABLES } from '../../import/series/series';
import { scaleOptions } from './labels';

export type Money = Pick<DatasetInfo, 'currency' | 'scale'>;

/** Commas and semicolons occur in the values themselves. */
const BETWEEN = ' · ';
const FIGURES = new Intl.NumberFormat('en-US', {
  maximumSignificantDigits: 6,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
});

function readText({ read }: Sample): string {
  if (read === undefined) return NO_VALUE;
  if (typeof read === 'number') return FIGURES.format(read).replace('-', '−');
  const day = parseIsoDay(read);
  return day === undefined ? read : writeDay(day);
}

export function asWritten({ samples = [] }: ColumnReport): string {
  return samples.map(({ written }) => written).join(BETWEEN);
}

/** Empty if the reading did not get as far. */
export function asRead({ samples = [] }: ColumnReport): string {
  return samples.some(({ read }) => read !== undefined) ? samples.map(readText).join(BETWEEN) : '';
}

/** The unit of the figures as they are read, where the table has one. */
export function unitRead({ table }: ColumnReport, money: Money | undefined): string | undefined {
  if (table === 'cds') return 'bp';
  if (!money || !AMOUNT_TABLES.some((each) => each === table)) return undefined;
  const scale = new Map(scaleOptions(money.scale)).get(String(money.scale));
  return present([money.currency, scale?.toLowerCase()]).join(' ');
}
