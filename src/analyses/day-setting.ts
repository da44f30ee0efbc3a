import { type Day, parseIsoDay } from '../dataset/calendar';
import { InputError } from '../dataset/input-error';

/** Undefined for `open`, the word that leaves the day to the data. */
export function daySetting(key: 'start' | 'end', text: string, open: string): Day | undefined {
  const day = parseIsoDay(text);
  if (day !== undefined || text === open) return day;
  throw new InputError({
    place: `Setting "${key}"`,
    cause: `"${text}" is not a date of the calendar.`,
    remedy: `Give a day as YYYY-MM-DD, or ${open}.`,
  });
}
