import type { Day } from '../dataset/calendar';
import type { Firm } from '../dataset/dataset';
import { SECTORS } from '../dataset/sectors';
import type { FirmChange } from './project';

export const FIELDS = [
  'name',
  'sector',
  'region',
  'country',
  'gsifi',
  'exit',
  'parent',
  'parentFrom',
  'parentTo',
] as const;
export type Field = (typeof FIELDS)[number];
/** The fields that the user has typed in. */
export type Draft = Partial<Record<Field, string>>;

/** The page and the command line write dates differently. */
interface DayReader {
  read(text: string): Day | undefined;
  example: string;
}

export const isDayField = (field: Field): boolean => ['exit', 'parentFrom', 'parentTo'].includes(field);

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function readParent(text: string, firms: Firm[], all: Firm[]): { value: string } | { error: string } {
  const parent = all.find(({ id }) => id === text) ?? all.find(({ id, name }) => same(id, text) || same(name, text));
  if (!parent) return { error: `No firm is called “${text}”. Choose one of the dataset’s firms.` };
  const owners = new Set<string>();
  for (
    let id: string | undefined = parent.id;
    id !== undefined && !owners.has(id);
    id = all.find((firm) => firm.id === id)?.parent
  )
    owners.add(id);
  return firms.some(({ id }) => owners.has(id))
    ? { error: 'A firm cannot own itself, even through others.' }
    : { value: parent.id };
}

function readField(
  field: Field,
  text: string,
  firms: Firm[],
  all: Firm[],
  days: DayReader,
): { value: unknown } | { error: string } {
  if (!text) return { value: null };
  if (field === 'gsifi') return /^(yes|no)$/i.test(text) ? { value: same(text, 'yes') } : { error: 'Write yes or no.' };
  if (field === 'sector')
    return { value: [...SECTORS].find((names) => names.some((name) => same(name, text)))?.[0] ?? text };
  if (field === 'country')
    return /^[a-z]{2}$/i.test(text)
      ? { value: text.toUpperCase() }
      : { error: 'Write the two-letter code, such as DE.' };
  if (field === 'parent') return readParent(text, firms, all);
  if (!isDayField(field)) return { value: text };
  const day = days.read(text);
  return day === undefined ? { error: `“${text}” is no date. Write it as ${days.example}.` } : { value: day };
}

/** The change that a draft makes to `firms`, and why any of its fields is refused. An emptied field is cleared. */
export function readDraft(
  draft: Draft,
  firms: Firm[],
  all: Firm[],
  days: DayReader,
): { change: FirmChange; errors: Draft } {
  const change: Record<string, unknown> = {};
  const errors: Draft = {};
  for (const [field, text] of Object.entries(draft) as [Field, string][]) {
    const read = readField(field, text.trim(), firms, all, days);
    if ('error' in read) errors[field] = read.error;
    else change[field] = read.value;
  }
  const reversed = ({ parentFrom, parentTo }: FirmChange): boolean =>
    (parentTo ?? Number.NaN) < (parentFrom ?? Number.NaN);
  if (firms.some((firm) => reversed({ ...firm, ...change })))
    errors.parentTo = 'This is before the day on which it became a subsidiary.';
  return { change, errors };
}
