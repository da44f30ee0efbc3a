import * as z from 'zod';
import { SUSPECT_KINDS } from '../dataset/suspects';
import { importChoicesSchema, SERIES_TABLES } from '../import/choices';
import { STANDARD_PAGES } from './briefing';

// The layout of project.json at the current version. A released version never changes: see project-file.ts.

const day = z.int();
const tableName = z.enum(SERIES_TABLES);
const event = z.object({ name: z.string(), start: day, end: day.optional() });
const exclusion = z.object({ table: tableName, column: z.string(), from: day, to: day, days: z.array(day).optional() });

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

/** The report of the reading is only shown, so no more of it is checked than showing it needs. */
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
  suspects: z.array(z.object({ kind: z.enum(SUSPECT_KINDS), exclusion, message: z.string() })),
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
    exclusions: z.array(exclusion),
    episodes: z.array(event),
    scenarios: z.array(z.object({ name: z.string(), shocks: z.string() })),
    briefings: z.array(z.object({ id: z.string(), title: z.string(), pages: z.array(briefingPage) })),
  }),
  dataset: dataset.optional(),
  report,
});

export type Manifest = z.infer<typeof manifestSchema>;
export type StoredTable = z.infer<typeof table>;
