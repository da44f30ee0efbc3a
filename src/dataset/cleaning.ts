import type { TableName } from './dataset';

/** A spread, price, cap or total of zero or less is a vendor's way to write "missing". */
export function positiveOnly(values: Float64Array): Float64Array {
  const cleaned = values.slice();
  for (let t = 0; t < cleaned.length; t++) if (!(cleaned[t] > 0)) cleaned[t] = Number.NaN;
  return cleaned;
}

/** In a run of more than `limit` identical quotes, all but the first become missing. A gap does not end a run. */
export function withoutStaleQuotes(quotes: Float64Array, limit: number): Float64Array {
  const cleaned = quotes.slice();
  for (let first = 0, end = 1; first < quotes.length; first = end++) {
    let length = 1;
    for (; end < quotes.length && (quotes[end] === quotes[first] || Number.isNaN(quotes[end])); end++) {
      if (quotes[end] === quotes[first]) length++;
    }
    if (length > limit) cleaned.fill(Number.NaN, first + 1, end);
  }
  return cleaned;
}

/** The longest run of identical quotes that is kept, unless the user sets another. */
export const STALE_DAYS = 20;

/** The tables in which a value of zero or less is a true one. */
export const SIGNED_TABLES: TableName[] = ['returns', 'equity', 'rates', 'state_variables', 'separate_accounts'];
