import { notAllowed, refuse } from '../../dataset/input-error';
import { type Condition, conditionText, parseCondition } from './conditions';
import { column, LONGEST_LAG, parseTerm, parseTerms, quote, splitList, type Term, termsText, unquote } from './terms';

export const ESTIMATORS = ['ols', 'fe', 'quantile', 'probit', 'logit', 'gmm', 'match'] as const;
export type Estimator = (typeof ESTIMATORS)[number];
export const EFFECTS = ['both', 'unit', 'time'] as const;

/** All of a model but its outcome. */
export interface Model {
  estimator: Estimator;
  x: Term[];
  /** Whether the outcome of the period before is a regressor too. */
  dynamic?: boolean;
  robust?: boolean;
  cluster?: string;
  /** The subsample. Lags may reach outside it. */
  where: Condition[];
  effects?: (typeof EFFECTS)[number];
  tau?: number;
  draws?: number;
  seed?: number;
  /** The variables whose lags are instruments; the outcome, if there are none. */
  gmm?: Term[];
  gmmLags?: [number, number];
  collapse?: boolean;
  treatment?: Term;
  /** Only rows that agree in this column are matched. */
  within?: string;
}

export const DEFAULTS = { tau: 0.5, draws: 500, seed: 1, gmmLags: [2, LONGEST_LAG] } as const;

/** A model's options as text, under the names that the command line and the address share. */
export type ModelOptions = Partial<Record<string, string | boolean | string[]>>;

/** The options that only some estimators take. */
const TAKEN_BY: Record<string, Estimator> = {
  effects: 'fe',
  tau: 'quantile',
  draws: 'quantile',
  seed: 'quantile',
  gmm: 'gmm',
  'gmm-lags': 'gmm',
  collapse: 'gmm',
  treatment: 'match',
  within: 'match',
};
const COMMON = ['x', 'dynamic', 'robust', 'cluster', 'where'];

export function parseTau(text: string, place: string): number {
  const tau = Number(text);
  return tau > 0 && tau < 1 ? tau : notAllowed(place, text, 'Give a number between 0 and 1, such as 0.95.');
}

export function parseWinsor(text: string, place: string): number {
  const level = text.trim() ? Number(text) : Number.NaN;
  return level >= 0 && level <= 0.25 ? level : notAllowed(place, text, 'Give each tail’s share, from 0 to 0.25.');
}

export function parseLagRange(text: string, place: string): [number, number] {
  const [, least, most] = /^\s*(\d{1,4}):(\d{0,4})\s*$/.exec(text) ?? [];
  const range: [number, number] = [Number(least), most ? Number(most) : LONGEST_LAG];
  return range[0] >= 1 && range[1] >= range[0]
    ? range
    : notAllowed(place, text, 'Write MIN:MAX, such as 2:4, or 2: for all lags from the second. MIN is at least 1.');
}

export const lagRangeText = ([least, most]: readonly [number, number]): string =>
  `${least}:${most < LONGEST_LAG ? most : ''}`;

const wholeNumber =
  (least: number, most: number) =>
  (text: string, place: string): number =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : notAllowed(place, text, `Give a whole number from ${least} to ${most}.`);

export const oneOf =
  <Choice extends string>(choices: readonly Choice[]) =>
  (text: string, place: string): Choice =>
    choices.find((choice) => choice === text) ?? notAllowed(place, text, `Choose from: ${choices.join(', ')}.`);

/** `placeOf` names an option as its user wrote it. */
export function modelFrom(name: string, options: ModelOptions, placeOf: (option: string) => string): Model {
  const estimator = oneOf(ESTIMATORS)(name, 'Estimator');
  for (const [option, only] of Object.entries(TAKEN_BY)) {
    if (options[option] !== undefined && only !== estimator)
      refuse({ place: placeOf(option), cause: `It is for ${only}, not ${estimator}.`, remedy: 'Leave it out.' });
  }
  function read<Value>(option: string, parse: (text: string, place: string) => Value): Value | undefined {
    return options[option] === undefined ? undefined : parse([options[option]].flat().join(','), placeOf(option));
  }
  const flag = (option: string): true | undefined => (options[option] === undefined ? undefined : true);
  return {
    estimator,
    x: read('x', parseTerms) ?? [],
    dynamic: flag('dynamic'),
    robust: flag('robust'),
    cluster: read('cluster', unquote),
    where: [options.where ?? []].flat().map((text) => parseCondition(String(text), placeOf('where'))),
    effects: read('effects', oneOf(EFFECTS)),
    tau: read('tau', parseTau),
    draws: read('draws', wholeNumber(20, 100_000)),
    seed: read('seed', wholeNumber(0, 2 ** 31 - 1)),
    gmm: read('gmm', parseTerms),
    gmmLags: read('gmm-lags', parseLagRange),
    collapse: flag('collapse'),
    treatment: read('treatment', (text, place) => parseTerm(text, place, 1)),
    within: read('within', unquote),
  };
}

/** Such as fe;x=size,lag(leverage,2);cluster=firm. The options that its estimator does not take are left out. */
export function modelText(model: Model): string {
  const { estimator, x, dynamic, robust, cluster, effects, tau, draws, seed, gmm, gmmLags, collapse } = model;
  const options: [string, string | number | boolean | undefined][] = Object.entries({
    x: termsText(x),
    dynamic,
    robust,
    cluster: cluster && quote(cluster),
    effects,
    tau,
    draws,
    seed,
    gmm: termsText(gmm ?? []),
    'gmm-lags': gmmLags && lagRangeText(gmmLags),
    collapse,
    treatment: model.treatment && termsText([model.treatment]),
    within: model.within && quote(model.within),
  });
  const written = options
    .filter(([option, value]) => (value || value === 0) && (TAKEN_BY[option] ?? estimator) === estimator)
    .map(([option, value]) => (value === true ? option : `${option}=${value}`));
  return [estimator, ...written, ...model.where.map((each) => `where=${conditionText(each)}`)].join(';');
}

export function parseModel(text: string, place: string): Model {
  const [estimator = '', ...parts] = splitList(text, ';');
  const options: Record<string, string[]> = {};
  for (const part of parts) {
    const [, option, value] = /^([^=]*)=?(.*)$/s.exec(part) ?? [];
    oneOf([...COMMON, ...Object.keys(TAKEN_BY)])(option, place);
    options[option] = [...(options[option] ?? []), value];
  }
  return modelFrom(estimator, options, () => place);
}

/** The terms whose values a model uses, apart from its subsample and its groups. */
export function measuredTerms({ x, gmm = [], treatment }: Model): Term[] {
  return [...x, ...gmm, ...(treatment ? [treatment] : [])];
}

export function allTerms(model: Model): Term[] {
  const groups = [model.cluster, model.within].flatMap((name) => (name === undefined ? [] : column(name)));
  return [...measuredTerms(model), ...model.where.map(({ term }) => term), ...groups];
}
