import { type Day, isoDay } from '../../dataset/calendar';
import { excludable, type Finding } from './finding';
import type { Series } from './series';
import type { Survey } from './survey';
import { several } from './wording';

function crossedDays(bid: Series, ask: Series): Day[] {
  const days: Day[] = [];
  for (let t = bid.first, at = ask.first; t <= bid.last; t++) {
    while (at < ask.last && ask.dates[at] < bid.dates[t]) at++;
    if (bid.values[t] > ask.values[at] && ask.values[at] > 0 && ask.dates[at] === bid.dates[t]) days.push(bid.dates[t]);
  }
  return days;
}

/** Days on which the bid is above the ask. */
export function crossed(survey: Survey): Finding[] {
  return survey.all('bid').flatMap((bid) => {
    const { column } = bid;
    const ask = survey.series('ask', column);
    const days = ask ? crossedDays(bid, ask) : [];
    if (days.length === 0) return [];
    const message = `${column} has ${several(days.length, 'crossed quote')}, with the bid above the ask, the first on ${isoDay(days[0])}.`;
    return [excludable('crossed', { table: 'bid', column, from: days[0], to: days[days.length - 1], days }, message)];
  });
}
