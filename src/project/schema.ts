import * as z from 'zod';
import { CHECK_CODES, SEVERITIES } from '../checks/check';
import { importChoicesSchema, SERIES_TABLES } from '../import/choices';
import { STANDARD_PAGES } from './briefing';

// The layout of project.json at the current version. A released version never changes: see project-file.ts.

const day = z.int();
const tableName = z.enum(SERIES_TABLES);
const event = z.object({ name: z.string(), start: day, end: day.optional() });
const part = z.object({
  table: tableName,
  column: z.string(),
  from: day.optional(),
  to: day.optional(),
  days: z.array(day).optional(),
});
const factor = z.number().positive();

const correction = z.discriminatedUnion('action', [
  part.extend({ action: z.literal('exclude') }),
  part.extend({ action: z.enum(['rescale', 'subordinated']), factor }),
  part.extend({ action: z.literal('set'), from: day, value: z.number() }),
]);

const answer = part
  .omit({ days: true })
  .partial()
  .extend({
    code: z.enum(CHECK_CODES),
    firm: z.string().optional(),
    choice: z.enum(['accept', 'ignore']),
    factor: factor.optional(),
  });

const words = z.string();
const repair = z.discriminatedUnion('action', [
  z.object({ words, action: z.enum(['rescale', 'times-liabilities']), factor }),
  z.object({ words, action: z.literal('carry'), days: z.int() }),
  z.object({
    words,
    action: z.enum(['exclude', 'continue-liabilities', 'not-daily', 'skip-gap', 'skip-step', 'end-earlier']),
  }),
]);

const check = z.object({
  code: z.enum(CHECK_CODES),
  severity: z.enum(SEVERITIES),
  table: tableName,
  firm: z.string().optional(),
  from: day,
  to: day,
  message: z.string(),
  parts: z.array(part),
  repair: repair.optional(),
  share: z.number(),
});

const firmFields = {
  name: z.string(),
  sector: z.string(),
  region: z.string(),
  country: z.string(),
  currency: z.string(),
  gsifi: z.boolean(),
  exit: day,
  parent: z.string(),
  parentFrom: day,
  parentTo: day,
};
const firm = z.object(firmFields).partial().extend({ id: z.string(), name: z.string() });
const firmEdit = z.object({
  ...Object.fromEntries(Object.entries(firmFields).map(([field, type]) => [field, type.nullish()])),
  id: z.string(),
});

/** Its values are in an entry of their own, column after column. */
const table = z.object({ dates: z.array(day), columns: z.array(z.string()) });

const dataset = z.object({
  name: z.string(),
  currency: z.string().optional(),
  scale: z.number().positive(),
  source: z.string(),
  simulated: z.boolean(),
  firms: z.array(firm),
  events: z.array(event),
  tables: z.partialRecord(tableName, table),
  characteristics: table.extend({ ids: z.array(z.string()) }).optional(),
});

const problem = z.looseObject({ place: z.string(), cause: z.string(), remedy: z.string() });

/** But for the checks, the report of the reading is only shown, so no more of it is verified than showing it needs. */
const report = z.object({
  tables: z.array(
    z.looseObject({
      id: z.string(),
      label: z.string(),
      preview: z.array(z.array(z.string())),
      columns: z.array(z.looseObject({ heading: z.string() })),
      problem: problem.optional(),
    }),
  ),
  findings: z.array(z.looseObject({ kind: z.string(), place: z.string(), message: z.string() })),
  conflicts: z.array(z.object({ exclusion: part.required({ from: true, to: true }), message: z.string() })),
  contracts: z.array(z.object({ firm: z.string(), tenor: z.number(), senior: z.boolean(), mixed: z.boolean() })),
  checked: z.object({ checks: z.array(check), key: z.string() }).optional(),
  goesOn: z.boolean().optional(),
  problems: z.array(problem),
  matches: z.object({
    firms: z.array(z.looseObject({ id: z.string(), tables: z.array(tableName), names: z.array(z.string()) })),
    similar: z.array(z.object({ name: z.string(), id: z.string() })),
  }),
});

const briefingPage = z.object({
  id: z.string(),
  shows: z.union([
    z.enum(STANDARD_PAGES),
    z.object({ figure: z.string(), form: z.enum(['chart', 'table']), label: z.string() }),
  ]),
  address: z.string(),
  follows: z.boolean(),
  title: z.string().optional(),
  notes: z.string().optional(),
  wording: z.object({ text: z.string(), over: z.string() }).optional(),
});

export const manifestSchema = z.object({
  name: z.string(),
  /** The view, selection and changed settings, as in the page's address. */
  view: z.string(),
  /** The names of the files under sources/, by position. */
  sources: z.array(z.string()),
  choices: importChoicesSchema,
  edits: z.object({
    firms: z.array(firmEdit),
    corrections: z.array(correction),
    answers: z.array(answer),
    exclusions: z.array(part),
    keepsValues: z.boolean().optional(),
    episodes: z.array(event),
    scenarios: z.array(z.object({ name: z.string(), shocks: z.string() })),
    briefings: z.array(z.object({ id: z.string(), title: z.string(), pages: z.array(briefingPage) })),
  }),
  dataset: dataset.optional(),
  report,
});

export type Manifest = z.infer<typeof manifestSchema>;
export type StoredTable = z.infer<typeof table>;
