import { type Day, isoDay } from '../../dataset/calendar';
import { type Dependence, fitDependence } from '../../models/copula/dependence';
import { growthAt } from '../../models/volatility/margin';
import { randomStream } from '../../numerics/random';
import { meanOfKnown, missing } from '../../numerics/vectors';
import type { Batch } from '../analysis';
import { type Column, columnIndex, type Frame, systemColumn } from '../results';
import { anchorOf, type Book, monthOf } from './book';
import { describeModels } from './fitted-models';
import { type Growth, positionsOn, realised, valueAtRisk } from './forecast';
import { fitTails, TAIL_PAIRS, type TailModel } from './tails';
import { type MonthSample, monthSample, refitted, type Variable } from './variables';

/** What is fitted once a month. */
interface Month extends MonthSample {
  dependence: Dependence;
  tails: TailModel[];
}

const scoresOf = (variables: Variable[]): Float64Array[] => variables.map(({ margin }) => margin.scores);

/** The month's days share their draws, so that a day-to-day change is not noise; months differ, so that errors cancel. */
function fitMonth(book: Book, anchor: number): Month {
  const { seed, draws, dependence } = book.settings;
  const sample = monthSample(book, anchor);
  const normals = sample.variables.map(({ firm, kind }) => {
    const random = randomStream(seed, 'lcvar', monthOf(book.days[anchor]), firm.id, kind);
    return new Float64Array(draws).map(() => random.normal());
  });
  return {
    ...sample,
    dependence: fitDependence(dependence, scoresOf(sample.variables), normals),
    tails: fitTails(sample.variables),
  };
}

function frameOn(book: Book, columns: Column[], month: Month, variables: Variable[], day: number): Frame {
  const [values, errors, notes] = [missing(columns.length), missing(columns.length), [...month.leftOut]];
  const frame = { date: book.days[day], values, errors, notes, draft: false };
  function write(column: Column, value: number, error = Number.NaN): void {
    const at = columnIndex(columns, column);
    if (at !== undefined && !Number.isNaN(value)) [values[at], errors[at]] = [value, error];
  }
  const positions = positionsOn(book, month.held, day, notes);
  const scores = positions.length > 0 ? month.dependence.drawNext(scoresOf(variables)) : undefined;
  if (!scores) {
    const reason = positions.length > 0 ? 'the correlations could not be fitted' : 'no firm can be held';
    notes.push({ text: `There is no forecast, as ${reason}.` });
    return frame;
  }
  const isHeld = ({ firm }: Pick<Variable, 'firm'>): boolean => positions.some((position) => position.firm === firm);
  for (const { firm, kind } of variables.filter((each) => isHeld(each) && !each.margin.fit.converged))
    notes.push({ text: `The ${kind} model of ${firm.id} did not converge, so it keeps the day before’s parameters.` });

  const factors = variables.map(({ margin }, i) => growthAt(margin, scores[i]));
  const growth: Growth = (firm, kind) =>
    factors[variables.findIndex((each) => each.firm === firm && each.kind === kind)];
  const risk = valueAtRisk(book, positions, day, growth, notes);
  for (const [metric, { value, error }] of risk) write(systemColumn(metric), value, error);
  const pnl = realised(book, positions, day, notes);
  write(systemColumn('pnl'), pnl);
  if (!Number.isNaN(pnl)) write(systemColumn('exceedance'), Number(-pnl > (risk.get('lcvar')?.value ?? 0)));

  for (const { firm, weight } of positions) write({ level: 'firm', name: firm.id, metric: 'weight' }, weight);
  for (const [metric] of TAIL_PAIRS) {
    const models = month.tails.filter((model) => model.metric === metric && isHeld(model));
    const tails = models.map(({ next }) => next(variables));
    for (const [i, { firm }] of models.entries()) write({ level: 'firm', name: firm.id, metric }, tails[i]);
    write(systemColumn(metric), meanOfKnown(tails));
  }
  return frame;
}

/** Rising trading days of one month. Margins are refitted on every day from its first, whichever are asked for. */
export function forecastMonth(book: Book, columns: Column[], dates: Day[]): Batch {
  const wanted = dates.map((date) => book.days.indexOf(date));
  const anchor = anchorOf(book, wanted[0]);
  const month = fitMonth(book, anchor);
  const frames: Frame[] = [];
  for (let [day, { variables }] = [anchor, month]; day <= wanted[wanted.length - 1]; day++) {
    if (day > anchor) variables = variables.map((variable) => refitted(book, variable, day));
    if (wanted.includes(day)) frames.push(frameOn(book, columns, month, variables, day));
  }
  return { frames, models: describeModels(month.variables, month.dependence, isoDay(book.days[anchor - 1])) };
}
