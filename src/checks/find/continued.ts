import { derivedLiabilities, type Reports } from '../../dataset/balance-sheet';
import { isoDay } from '../../dataset/calendar';
import type { Finding } from './finding';
import { firstDay, lastDay, type Series, valueOn } from './series';
import { apart } from './stretches';
import type { Survey } from './survey';
import { figure, period } from './wording';

/** Minority interests and preferred shares part the two by a few percent. Between reports the firm grows as well. */
const AGREE = { sameDate: 1.1, nextReport: 1.25, days: 400 };

/** The derived reports on one side of the given ones, and how the two compare where they are nearest. */
function beyond(given: Series, { dates, values }: Reports, side: 1 | -1): Finding[] {
  const edge = side > 0 ? lastDay(given) : firstDay(given);
  const outwards = dates.map((day, at) => ({ day, value: values[at] })).sort((a, b) => side * (a.day - b.day));
  const extra = outwards.filter(({ day }) => side * (day - edge) > 0);
  if (extra.length === 0) return [];
  const shared = outwards.findLast(({ day }) => valueOn(given, day) > 0);
  const { day, value } = shared ?? extra[0];
  const stated = valueOn(given, shared ? day : edge);
  const agrees = shared
    ? apart(stated, value) <= AGREE.sameDate
    : apart(stated, value) <= AGREE.nextReport && Math.abs(day - edge) <= AGREE.days;
  const [from, to] = [extra[0].day, extra[extra.length - 1].day].sort((a, b) => a - b);
  const gap = `The liabilities of ${given.column} ${side > 0 ? 'end' : 'begin'} on ${isoDay(edge)}, but its assets less equity are also known ${period(from, to)}.`;
  const pair = `${figure(stated)} as given${shared ? '' : ` on ${isoDay(edge)}`}, and ${figure(value)} as assets less equity on ${isoDay(day)}`;
  return [
    {
      code: 'continued',
      severity: agrees ? 'repaired' : 'suspect',
      table: 'liabilities',
      firm: given.column,
      from,
      to,
      message: `${gap} The two ${agrees ? 'agree' : 'may not measure the same thing'}: ${pair}.`,
      parts: [{ table: 'liabilities', column: given.column, from, to }],
      repair: { action: 'continue-liabilities', words: 'Continue the liabilities with assets less equity' },
    },
  ];
}

/** Given liabilities that end, or begin, while assets and equity run on. */
export function continued(survey: Survey): Finding[] {
  return survey.all('liabilities').flatMap((given) => {
    const both = survey.ofFirm(given.column, ['assets', 'equity']);
    const runsOn = both.every((each) => lastDay(each) > lastDay(given));
    const startsEarlier = both.every((each) => firstDay(each) < firstDay(given));
    if (both.length < 2 || !(runsOn || startsEarlier)) return [];
    const derived = derivedLiabilities(survey.dataset, given.column);
    return [...beyond(given, derived, -1), ...beyond(given, derived, 1)];
  });
}
