import { STALE_DAYS } from '../../dataset/cleaning';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { type Estimate, quantileSum } from '../../models/tail/quantile-sum';
import { fastExpm1 } from '../../numerics/fast-elementary';
import { sum } from '../../numerics/vectors';
import type { Note } from '../results';
import { absenceOn, type Book } from './book';
import type { Holding } from './holdings';
import type { LcvarMetric } from './metrics';
import type { Kind } from './series';

/** A firm's share of the portfolio on one day. */
export interface Position {
  firm: Firm;
  weight: number;
}

/** The factors by which a series grows over the span in each draw; undefined for one that is not modelled. */
export type Growth = (firm: Firm, kind: Kind) => Float64Array | undefined;

const DAYS_PER_YEAR = 360;
const PARTS: Record<Kind, LcvarMetric> = { price: 'var', liquidity: 'lvar', credit: 'cvar' };
const QUOTES = { liquidity: 'bid-ask spread', credit: 'CDS quote' };

/** Adds to `notes` why the others are out. */
export function positionsOn(book: Book, held: Holding[], day: number, notes: Note[]): Position[] {
  const admit = ({ firm }: Holding, text: string | undefined): boolean => {
    if (text !== undefined) notes.push({ firm: firm.id, text });
    return text === undefined;
  };
  const priced = held.filter((holding) => admit(holding, absenceOn(book, holding.firm, day)));
  const [byId, ids] = [new Map(book.dataset.firms.map((firm) => [firm.id, firm])), priced.map(({ firm }) => firm.id)];
  const kept = priced.filter((holding) => {
    const parent = consolidatingParent(holding.firm, book.days[day], byId, new Set(ids));
    return admit(holding, parent && asSubsidiary(parent, 'which is in the portfolio'));
  });
  const total = sum(kept.map(({ amount }) => amount));
  return kept.map(({ firm, amount }) => ({ firm, weight: amount / total }));
}

/** Half the spread, or 0 for a firm whose price must stand for its quotes. */
function halfSpread(book: Book, firm: Firm, day: number): number {
  return book.seriesOf(firm).levels.liquidity[day] / 2 || 0;
}

/** A series' level in each draw: grown from the start of the span, or else held where it last stood. */
function levelsOn(book: Book, firm: Firm, kind: Kind, day: number, growth: Growth, notes: Note[]): Float64Array {
  const { span, draws } = book.settings;
  const { levels, faults } = book.seriesOf(firm);
  const [base, factors] = [levels[kind][day - span], growth(firm, kind)];
  const recent = faults.unchanged.filter((each) => each < day && each >= day - STALE_DAYS);
  if (kind === 'credit' && recent.length === STALE_DAYS)
    notes.push({ text: `The CDS quote of ${firm.id} is unchanged for over ${STALE_DAYS} days, so may be stale.` });
  const result = new Float64Array(draws);
  if (factors && base > 0) {
    for (let k = 0; k < draws; k++) result[k] = base * factors[k];
    return result;
  }
  const quote = QUOTES[kind as keyof typeof QUOTES];
  notes.push({ text: `The ${quote} of ${firm.id} has too few changes to model, so it is held at its last value.` });
  return result.fill(levels[kind][day - 1]);
}

/** Each draw's loss of one kind, per unit invested at the start of the span; undefined if no firm has the series. */
function lossesOn(
  book: Book,
  positions: Position[],
  kind: Kind,
  day: number,
  growth: Growth,
  notes: Note[],
): Float64Array | undefined {
  const { span, draws } = book.settings;
  const lacking = positions.filter(({ firm }) => !(book.seriesOf(firm).levels[kind][day - 1] > 0));
  if (kind !== 'price' && lacking.length > 0) {
    const who = lacking.map(({ firm }) => firm.id).join(', ');
    const state = lacking.length < positions.length ? `leaves out ${who}` : 'is absent';
    notes.push({ text: `The ${kind} part ${state}, for want of a recent ${QUOTES[kind]}.` });
  }
  if (lacking.length === positions.length) return undefined;
  const losses = new Float64Array(draws);
  for (const { firm, weight } of positions.filter((position) => !lacking.includes(position))) {
    const { price } = book.seriesOf(firm).levels;
    const [cost, latest] = [price[day - span], price[day - 1]];
    const factors = growth(firm, 'price') as Float64Array;
    if (kind === 'price') {
      for (let k = 0; k < draws; k++) losses[k] += weight * (1 - factors[k]);
    } else if (kind === 'liquidity') {
      const [spreads, value] = [levelsOn(book, firm, kind, day, growth, notes), (weight * latest) / cost];
      for (let k = 0; k < draws; k++) losses[k] += (value * spreads[k]) / (2 * cost * factors[k]);
    } else {
      const intensities = levelsOn(book, firm, kind, day, growth, notes);
      const bid = (weight * Math.max(0, latest - halfSpread(book, firm, day - 1))) / cost;
      for (let k = 0; k < draws; k++) {
        const odds = fastExpm1((intensities[k] * span) / DAYS_PER_YEAR);
        losses[k] += bid * (odds / (1 + odds));
      }
    }
  }
  return losses;
}

/** LC-VaR and those of its parts that the data allow. Nothing here reads `day` or later. */
export function valueAtRisk(
  book: Book,
  positions: Position[],
  day: number,
  growth: Growth,
  notes: Note[],
): Map<LcvarMetric, Estimate> {
  const losses = book.kinds.flatMap((kind) => {
    const draws = lossesOn(book, positions, kind, day, growth, notes);
    return draws ? [{ metric: PARTS[kind], draws }] : [];
  });
  const { parts, total } = quantileSum(
    losses.map(({ draws }) => draws),
    book.settings.confidence,
  );
  return new Map([['lcvar', total], ...losses.map(({ metric }, i) => [metric, parts[i]] as const)]);
}

/** The day's bid less the ask a span before, per unit invested; NaN if a firm has no price on the day. */
export function realised(book: Book, positions: Position[], day: number, notes: Note[]): number {
  const bought = day - book.settings.span;
  const gains = positions.map(({ firm, weight }) => {
    const { levels, lastPriced } = book.seriesOf(firm);
    const mid = day <= lastPriced ? levels.price[day] : Number.NaN;
    if (Number.isNaN(mid) && day < book.days.length - 1)
      notes.push({ text: `There is no profit or loss, as ${firm.id} has no price.` });
    const [bid, ask] = [mid - halfSpread(book, firm, day), levels.price[bought] + halfSpread(book, firm, bought)];
    return (weight * (bid - ask)) / levels.price[bought];
  });
  return sum(gains);
}
