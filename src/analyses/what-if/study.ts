import { withCarry } from '../../dataset/balance-sheet';
import { type Day, isoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import type { HotLoops } from '../../models/hot-loops';
import { checkedHistory } from '../dip/job';
import { type Member, weeklySample } from '../dip/sample';
import type { DipSettings } from '../dip/settings';
import { modelWeek, type WeekModel } from '../dip/week';
import { firmsInScope } from '../scope';

export interface Week {
  date: Day;
  members: Member[];
  rate: number;
}

/** A dataset made ready for questions about single weeks of its premium. */
export interface Study {
  settings: DipSettings;
  loops: HotLoops;
  week(date: Day): Week;
}

export function studyOf(dataset: Dataset, settings: DipSettings, loops: HotLoops): Study {
  const history = checkedHistory(withCarry(dataset, settings), settings);
  const scope = firmsInScope(dataset.firms, settings.scope);
  function week(date: Day): Week {
    const at = history.weeks.indexOf(date);
    const sample = at < settings.window ? [] : weeklySample(history, at, settings).members;
    const members = sample.filter(({ firm }) => scope.has(firm.id));
    if (members.length > 0) return { date, members, rate: history.rates[at] };
    throw new InputError({
      place: `The week to ${isoDay(date)}`,
      cause: 'No firm is in its sample.',
      remedy: 'Choose another date.',
    });
  }
  return { settings, loops, week };
}

export function fitted({ settings, loops }: Study, { date, members }: Week, matrix?: Float64Array): WeekModel {
  const model = modelWeek(members, settings, loops, { matrix });
  if (model) return model;
  throw new InputError({
    place: `The week to ${isoDay(date)}`,
    cause:
      members.length > 0 ? 'No two of the firms have enough weeks in common for a correlation.' : 'No firm is left.',
    remedy: 'Choose another date, or keep more firms.',
  });
}
