import { isoDay } from '../../dataset/calendar';
import type { Finding } from './finding';
import { datedPart, type Rows, type Series } from './series';
import type { Survey } from './survey';
import { figure } from './wording';

/** The longest real closures, as for the Chinese New Year or after 11 September 2001, are shorter. */
const LONGEST_CLOSURE = 14;

function holesIn(index: Series): Finding[] {
  const { column, dates, values, count } = index;
  const holes: Rows[] = [];
  let nextDays = 0;
  for (let before = index.first, t = before + 1; t <= index.last; t++) {
    if (!(values[t] > 0)) continue;
    if (dates[t] - dates[before] > LONGEST_CLOSURE) holes.push({ first: before, last: t });
    if (dates[t] - dates[before] === 1) nextDays++;
    before = t;
  }
  if (2 * nextDays < count) return [];
  return holes.map((hole) => {
    const part = datedPart(index, hole);
    const { from, to } = part;
    const levels = `${figure(values[hole.first])} on ${isoDay(from)} and ${figure(values[hole.last])} on ${isoDay(to)}`;
    return {
      code: 'gap',
      severity: 'repaired',
      table: 'indices',
      from,
      to,
      message: `The index ${column} has no value between ${levels}. The move over those ${to - from} days would count as one day's.`,
      parts: [part],
      repair: { action: 'skip-gap', words: 'Let no return span the hole' },
    };
  });
}

/** Any index can be chosen as the market. Returns are taken on its days, so one return of every firm would span each hole. */
export const gap = (survey: Survey): Finding[] => survey.all('indices').flatMap(holesIn);
