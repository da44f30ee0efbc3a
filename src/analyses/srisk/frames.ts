import type { Day } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { missing } from '../../numerics/vectors';
import type { Fits } from '../analysis';
import type { Market } from '../market/market';
import type { Frame, Note } from '../results';
import { booksReader } from './books';
import { capitalWriter } from './capital';
import type { SeriesFit } from './fits';
import { firmHistories, STALE_DAYS } from './histories';
import type { Layout } from './layout';
import type { Vintage } from './samples';
import type { SriskSettings } from './settings';

const RETURNS_ONLY = 'so it has only the figures that returns give.';

/** Gives the figures of a position among the market's days, under a date. */
export function frameMaker(
  market: Market,
  layout: Layout,
  vintages: Vintage[],
  fits: Fits<SeriesFit[]>,
  settings: SriskSettings,
): (date: Day, position: number) => Frame {
  const { dataset } = market;
  const { columns, firms, places } = layout;
  const histories = firmHistories(market, firms, vintages, fits, settings.tail);
  const booksOn = booksReader(dataset, layout, settings.balanceSheet);
  const writeCapital = capitalWriter(layout, settings);
  const errors = missing(columns.length);
  const byId = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  const parentIds = new Set(dataset.firms.map(({ parent }) => parent));
  const parents = [...firms.keys()].filter((i) => parentIds.has(firms[i].id));
  const listed = new Set(firms);
  const unlisted = dataset.firms
    .filter((firm) => !listed.has(firm))
    .map(({ id }) => ({ firm: id, text: 'It has no share prices.' }))
    .sort((a, b) => (a.firm < b.firm ? -1 : 1));

  // Frames that share their notes are far smaller to send and to store.
  const written = firms.map(() => new Map<string, Note>());
  function noteOn(i: number, text: string, leftOut = true): Note {
    const note = written[i].get(text) ?? (leftOut ? { firm: firms[i].id, text } : { text });
    written[i].set(text, note);
    return note;
  }

  return (date, t) => {
    const day = market.days[t];
    const books = booksOn(day);
    const vintage = vintages.findIndex(({ to }) => t < to);
    const reasons = firms.map(({ exit }, i) => {
      if (exit !== undefined && day >= exit) return 'It has passed its exit date.';
      if (!Number.isNaN(histories[i].mes[t])) return undefined;
      return histories[i].failures[vintage] ?? 'It has no share return.';
    });
    const hasCapital = (i: number): boolean => !Number.isNaN(histories[i].marketCap[t] + books.liabilities[i]);
    const idsWhere = (holds: (i: number) => boolean): Set<string> =>
      new Set(parents.filter((i) => reasons[i] === undefined && holds(i)).map((i) => firms[i].id));
    let owners: { withReturns: Set<string>; withCapital: Set<string> } | undefined;
    /** A parent with no SRISK of its own does not take its subsidiary's out of the total. */
    function parentInSample(i: number): Firm | undefined {
      if (firms[i].parent === undefined) return undefined;
      owners ??= { withReturns: idsWhere(() => true), withCapital: idsWhere(hasCapital) };
      return consolidatingParent(firms[i], day, byId, hasCapital(i) ? owners.withCapital : owners.withReturns);
    }

    const values = missing(columns.length);
    const notes: Note[] = [...unlisted];
    histories.forEach((history, i) => {
      const parent = reasons[i] === undefined ? parentInSample(i) : undefined;
      const reason = parent ? asSubsidiary(parent) : reasons[i];
      if (reason !== undefined) {
        notes.push(noteOn(i, reason));
        return;
      }
      const at = places[i];
      values[at.volatility] = history.volatility[t];
      values[at.correlation] = history.correlation[t];
      values[at.beta] = history.beta[t];
      values[at.mes] = history.mes[t];
      if (at.market_cap >= 0) values[at.market_cap] = history.marketCap[t];
      if (at.market_cap >= 0 && Number.isNaN(history.marketCap[t]))
        notes.push(noteOn(i, `It has no market cap, ${RETURNS_ONLY}`));
      else if (at.srisk >= 0 && !hasCapital(i))
        notes.push(noteOn(i, `It has no recent report of liabilities, ${RETURNS_ONLY}`));
      if (history.stale[t]) {
        const text = `The share price of ${firms[i].name} has not moved for over ${STALE_DAYS} days, so its figures understate its risk.`;
        notes.push(noteOn(i, text, false));
      }
    });
    writeCapital(values, books);
    return { date, values, errors, notes, draft: false };
  };
}
