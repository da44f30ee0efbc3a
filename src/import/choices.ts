import * as z from 'zod';
import { FIRM_TABLES, MARKET_TABLES } from '../dataset/dataset';

// This may be the first schema of a worker or the page. See analyses/setting-parts.ts for the reason.
z.config({ jitless: true });

export const SERIES_TABLES = [...FIRM_TABLES, ...MARKET_TABLES] as const;
const RECORD_ROLES = ['firms', 'events', 'groups', 'dataset'] as const;

/** The template's sheet of advice, which is not worth a warning. */
export const GUIDE_SHEET = 'how to fill this in';

/** What a table is for. In a `mixed` table each column's heading says where it goes. */
export const ROLES = [...SERIES_TABLES, ...RECORD_ROLES, 'characteristics', 'mixed'] as const;
/** What a column of a list of firms can give. An `alias` is another code or name by which tables know the firm. */
export const FIRM_FIELDS = [
  'id',
  'name',
  'alias',
  'sector',
  'region',
  'country',
  'currency',
  'gsifi',
  'exit',
  'parent',
  'parent_from',
  'parent_to',
] as const;
/** Where a column can go. `date` and `firm` say when and whose the figures of each row are. */
export const DESTINATIONS = [
  ...SERIES_TABLES,
  'characteristics',
  'date',
  'firm',
  ...FIRM_FIELDS.map((field) => `firms.${field}` as const),
  'skip',
] as const;
export const SHAPES = ['wide', 'transposed', 'long', 'blocks'] as const;
export const UNITS = ['bp', 'percent', 'fraction'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const CLAUSES = ['CR', 'MR', 'MM', 'XR', 'CR14', 'MR14', 'MM14', 'XR14'] as const;

export type Role = (typeof ROLES)[number];
export type RecordRole = (typeof RECORD_ROLES)[number];
export type FirmField = (typeof FIRM_FIELDS)[number];
export type Destination = (typeof DESTINATIONS)[number];
export type Shape = (typeof SHAPES)[number];
export type Unit = (typeof UNITS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type Clause = (typeof CLAUSES)[number];

const table = z.enum(SERIES_TABLES);
const currency = z.string().regex(/^[A-Z]{3}$/, 'Expected a currency code such as EUR');
const scale = z.number().positive();
const name = z.string().min(1);

const columnChoice = z.strictObject({
  /** A `ColumnReport.heading`, or the text of any one of the column's header cells. */
  column: name,
  table: z.enum(DESTINATIONS).optional(),
  firm: name.optional(),
  /** Among the choices for all tables: the file, folder or FILE#SHEET that it is meant for. */
  file: name.optional(),
});

/** For all tables these settle only what a file leaves open; for one table they overrule the file. */
const answers = {
  dates: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  /** The day that a bare year stands for. */
  yearDay: z
    .string()
    .regex(/^(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'Expected a month and day such as 12-31')
    .optional(),
  /** The date system of serial numbers in text files. */
  epoch: z.literal([1900, 1904]).optional(),
  returns: z.enum(['log', 'simple']).optional(),
  columns: z.array(columnChoice).optional(),
};

const tableChoice = z.strictObject({
  /** A `TableReport.id`. */
  id: name,
  skip: z.boolean().optional(),
  role: z.enum(ROLES).optional(),
  shape: z.enum(SHAPES).optional(),
  unit: z.enum(UNITS).optional(),
  currency: currency.optional(),
  scale: scale.optional(),
  /** The firm or index of a table whose columns do not name one. */
  firm: name.optional(),
  /** The `TableReport.id` of the table whose dates it takes, row by row. */
  datesFrom: name.optional(),
  ...answers,
});

/** Plain JSON. Whatever is keyed by a user's text is a list, so that no name can clash with a property. */
export const importChoicesSchema = z.strictObject({
  ...answers,
  /** The code page of text files that are not Unicode. It is used when files are decoded. */
  encoding: name.optional(),
  units: z.partialRecord(table, z.enum(UNITS)).optional(),
  currencies: z.partialRecord(table, currency).optional(),
  scales: z.partialRecord(table, scale).optional(),
  /** A quote times its clause's factor is the full-restructuring quote. */
  restructuring: z.partialRecord(z.enum(CLAUSES), z.number().positive()).optional(),
  /** For contracts that are averaged: their stale runs cannot be seen afterwards. */
  staleDays: z.int().positive().optional(),
  dataset: z
    .strictObject({
      name: name.optional(),
      currency: currency.optional(),
      scale: scale.optional(),
      source: z.string().optional(),
    })
    .optional(),
  /** Tables are named as on the command line. Without a `file`, all that have no dates take those of `from`. */
  datesFrom: z.array(z.strictObject({ file: name.optional(), from: name })).optional(),
  tables: z.array(tableChoice).optional(),
  /** Gives the series called `name` to firm `id`. With `id` equal to `name`, keeps it apart from similar names. */
  firms: z.array(z.strictObject({ name, id: name })).optional(),
});

export type ImportChoices = z.infer<typeof importChoicesSchema>;
export type TableChoice = z.infer<typeof tableChoice>;
export type ColumnChoice = z.infer<typeof columnChoice>;

export function firmFieldOf(destination: Destination | undefined): FirmField | undefined {
  return FIRM_FIELDS.find((field) => destination === `firms.${field}`);
}

export function isRecordRole(role: string | undefined): role is RecordRole {
  return RECORD_ROLES.some((record) => record === role);
}
