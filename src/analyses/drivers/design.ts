import { day, type Period } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { shadedEpisodes, timelineOf } from '../../dataset/episodes';
import { refuse } from '../../dataset/input-error';
import { allTerms, type Model, modelText, oneOf, parseModel, parseWinsor } from './model';
import { type Days, daysOf, type Grain, yearBefore } from './panel/spans';
import { parseTerm, splitList, type Term, termsText } from './terms';

export const ROWS = [
  'firm-quarter',
  'firm-week',
  'firm-year',
  'firm-crisis',
  'system-week',
  'system-quarter',
  'system-year',
] as const;

/** Every model is fitted to every outcome. */
export interface Design {
  rows: (typeof ROWS)[number];
  outcomes: Term[];
  models: Model[];
  /** The share of each tail that is clipped. */
  winsor: number;
}

export const MOST_OUTCOMES = 6;
export const MOST_MODELS = 8;

/** The address's options that lie over a study. */
export const DESIGN_KEYS = ['rows', 'y', 'models', 'winsor'] as const;
export type DesignText = Record<(typeof DESIGN_KEYS)[number], string>;

export function designText({ rows, outcomes, models, winsor }: Design): DesignText {
  return { rows, y: termsText(outcomes), models: models.map(modelText).join('/'), winsor: String(winsor) };
}

export function parseDesign({ rows, y, models, winsor }: DesignText): Design {
  const placeOf = (key: string): string => `The address, "${key}"`;
  function list<Item>(
    key: string,
    texts: string[],
    most: number,
    parse: (text: string, place: string) => Item,
  ): Item[] {
    if (texts.length > most)
      refuse({ place: placeOf(key), cause: `It lists ${texts.length}.`, remedy: `Give no more than ${most}.` });
    return texts.map((text) => parse(text, placeOf(key)));
  }
  return {
    rows: oneOf(ROWS)(rows, placeOf('rows')),
    outcomes: list('y', splitList(y), MOST_OUTCOMES, (text, place) => parseTerm(text, place, 1)),
    models: list('models', splitList(models.trim() || 'ols', '/'), MOST_MODELS, parseModel),
    winsor: parseWinsor(winsor, placeOf('winsor')),
  };
}

export const termsOf = ({ outcomes, models }: Design): Term[] => [...outcomes, ...models.flatMap(allTerms)];

/** As in the dissertation's chapter 4. */
const SUBPRIME: Days = { from: day('2007-07-01'), to: day('2008-12-31') };

/** The period, if it has a start. Else the dissertation's crisis or the first episode, if the data has the year before it. */
function crisisOf(dataset: Dataset, { from, to }: Period): Days | undefined {
  const days = daysOf(dataset);
  if (!days) return undefined;
  const last = Math.min(to ?? days.to, days.to);
  if (from !== undefined) return from <= last ? { from, to: last } : undefined;
  const episodes = shadedEpisodes(timelineOf(dataset.events, [], days.from, last).episodes);
  const found = [SUBPRIME, ...episodes.map(({ start, end }) => ({ from: start, to: end }))].find(
    (each) => each.from <= last && yearBefore(each).to > days.from,
  );
  return found && { from: found.from, to: Math.min(found.to, last) };
}

export function grainOf(rows: Design['rows'], dataset: Dataset, period: Period): Grain {
  const [level, step] = rows.split('-') as [Grain['level'], Grain['step']];
  if (step !== 'crisis') return { level, step };
  const crisis =
    crisisOf(dataset, period) ??
    refuse({
      place: 'The crisis cross-section',
      cause: `It needs a crisis and the year before it, and ${dataset.name} covers none.`,
      remedy: 'Choose a period to stand as the crisis, or add earlier data.',
    });
  return { level, step, crisis };
}
