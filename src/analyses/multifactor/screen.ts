import { lazily } from '../../basics/lazily';
import type { Day } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import type { Screening } from '../analysis';
import { returnsOf } from '../market/market';
import type { Note } from '../results';
import { firmObstacle, obstacle } from './fits';
import type { Indices } from './indices';
import { windowOf } from './window';

/** A date has a result if one firm can be modelled on the world index. A lower index that fails only drops out. */
export function* screenDates(indices: Indices, firms: Firm[], dates: Day[], years: number): Screening {
  const { market, world: name } = indices;
  const world = indices.returnsOf(name);
  const histories = firms.map(({ id }) => lazily(() => returnsOf(market, id)));

  function reasonsOn(date: Day): Note[] | undefined {
    const window = windowOf(market.days, date, years);
    const [day, returns] = [window.days[window.days.length - 1], window.of(world)];
    const failure = obstacle(window, returns, []);
    if (failure) return [{ text: `The index "${name}" has ${failure}, so there is no result.` }];
    const notes: Note[] = [];
    for (const [i, { id, exit = Number.POSITIVE_INFINITY }] of firms.entries()) {
      const reason =
        day >= exit ? 'passed its exit date' : firmObstacle(window, window.of(histories[i]()), [{ name, returns }]);
      if (!reason) return undefined;
      notes.push({ firm: id, text: `It has ${reason}.` });
    }
    return notes;
  }
  // The last date has the longest history behind it, so it is the likeliest to have a result.
  for (const date of dates.toReversed()) yield reasonsOn(date);
}
