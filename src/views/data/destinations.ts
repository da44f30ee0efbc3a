import { type Destination, FIRM_FIELDS, type FirmField, SERIES_TABLES } from '../../import/choices';
import type { TableReport } from '../../import/report';
import { FIELD_LABELS, ROLE_LABELS } from './labels';

type Option = readonly [Destination, string, string];

const FIGURES = [...SERIES_TABLES, 'characteristics' as const].map(
  (name): Option => [name, ROLE_LABELS[name], 'Figures'],
);
const DATE: Option = ['date', 'The date', 'Of each row'];
const FIRM: Option = ['firm', 'The firm', 'Of each row'];
const SKIP: Option = ['skip', 'Left out', 'Nowhere'];
/** What the rows of a long table can say of a firm, besides which it is. */
const IN_LONG_TABLES: FirmField[] = ['name', 'alias', 'sector', 'region', 'country', 'currency'];

const fields = (some: readonly FirmField[]): Option[] =>
  some.map((field) => [`firms.${field}`, FIELD_LABELS[field], 'About the firm']);

/** Where the columns of a table can go. One that is not understood yet may turn out to be anything. */
export function destinationsFor({ role, shape, span, datesFrom }: TableReport): Option[] {
  if (role === 'firms') return [...fields(FIRM_FIELDS), SKIP];
  const keys = shape === 'transposed' || datesFrom !== undefined ? [FIRM] : [DATE, FIRM];
  const about = shape === 'long' ? IN_LONG_TABLES : span ? [] : FIRM_FIELDS;
  return [...keys, ...FIGURES, ...fields(about), SKIP];
}
