import { commonest, countOf, groupBy, present } from '../../basics/collections';
import { counted, shortlist } from '../../basics/words';
import { indexOnOrBefore } from '../../dataset/calendar';
import type { Firm, Table } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import { upperMedian } from '../../numerics/order-statistics';
import { rescaled } from '../cells/numbers';
import type { ImportChoices } from '../choices';
import type { Records } from '../records';
import { AMOUNT_TABLES, PRICE_TABLES, type Series, sampleValues } from '../series/series';
import { currencyPair } from '../vocabulary/units';

const MILLIONS = 1e6;
/** No firm's figures are this large in millions of a major currency. */
const ONLY_IN_UNITS = 2e9;
const WEEK = 7;
const SCALE_WORDS = new Map([
  [1, 'units'],
  [1e3, 'thousands'],
  [1e6, 'millions'],
  [1e9, 'billions'],
]);

const scaleWord = (scale: number): string => SCALE_WORDS.get(scale) ?? `units of ${scale}`;
const isAmount = ({ table }: Series): boolean => AMOUNT_TABLES.includes(table);
const isMoney = (series: Series): boolean => isAmount(series) || PRICE_TABLES.includes(series.table);

/** Completes each measure from the user's choices and the firms' own currencies. */
export function stateMeasures(all: Series[], firms: Firm[], { info }: Records, choices: ImportChoices): void {
  const own = new Map(info?.converted ? [] : firms.map(({ id, currency }) => [id, currency]));
  for (const series of all.filter(isMoney)) {
    const { source, measure, table, id } = series;
    if (table === 'characteristics') continue;
    const currency = source.choice.currency ?? measure.currency ?? choices.currencies?.[table] ?? own.get(id);
    series.measure = { currency, scale: source.choice.scale ?? measure.scale ?? choices.scales?.[table] };
  }
}

/** Brings the amounts to one scale, and returns it. */
export function inOneScale(all: Series[], declared: number | undefined): number {
  const amounts = all.filter(isAmount);
  const stated = new Set(amounts.map(({ measure }) => measure.scale));
  const scale = declared ?? (stated.size === 1 ? [...stated][0] : undefined) ?? MILLIONS;
  for (const [{ note }, series] of groupBy(amounts, ({ source }) => source)) {
    const open = series.filter(({ measure }) => !measure.scale);
    const assumed = !declared && upperMedian(sampleValues(open)) > ONLY_IN_UNITS ? 1 : scale;
    if (open.length > 0 && !declared)
      note('assumed', `The amounts were taken to be in ${scaleWord(assumed)} (--scale changes that).`);
    for (const each of series) {
      const from = each.measure.scale ?? assumed;
      each.measure.scale = from;
      each.values = rescaled(each.values, from / scale);
      if (from !== scale) note('changed', `Amounts were turned from ${scaleWord(from)} into ${scaleWord(scale)}.`);
    }
  }
  return scale;
}

/** The one stated, or else the commonest of those for which `fx` has no rate, since its rates are in that one. */
export function datasetCurrency(all: Series[], declared: string | undefined): string | undefined {
  const money = all.some((series) => isAmount(series) && series.measure.currency)
    ? all.filter(isAmount)
    : all.filter(isMoney);
  const priced = new Set(all.filter(({ table }) => table === 'fx').map(({ id }) => id));
  const used = present(money.map(({ measure }) => measure.currency));
  const unpriced = used.filter((currency) => !priced.has(currency));
  const unit = all.find(({ table, values }) => table === 'fx' && values.every((value) => value === 1))?.id;
  return (
    declared ??
    unit ??
    commonest(unpriced) ??
    (new Set(used).size === 1 && !money.some(({ measure }) => !measure.currency) && !all.some(isAmount)
      ? used[0]
      : undefined)
  );
}

/** Turns pairs such as EURUSD into the dataset's currency per unit of the other. */
export function orientPairs(all: Series[], currency: string | undefined): void {
  for (const series of all) {
    const pair = series.table === 'fx' ? currencyPair(series.id) : undefined;
    if (!pair || (pair.base !== currency && pair.quote !== currency)) continue;
    const other = pair.base === currency ? pair.quote : pair.base;
    series.source.note('assumed', `${series.id} was read as ${pair.quote} per ${pair.base}.`);
    if (pair.base === currency) series.values = series.values.map((rate) => 1 / rate);
    series.id = other;
  }
}

/** The latest rate on a day, unless it is older than the usual gap between rates allows. */
function ratesOf({ dates, columns }: Table, currency: string): ((day: number) => number) | undefined {
  const all = columns.get(currency);
  const [days, rates] = [dates.filter((_, at) => all && all[at] > 0), all?.filter((rate) => rate > 0)];
  if (!rates || rates.length === 0) return undefined;
  const reach = Math.max(WEEK, 1.1 * (upperMedian(days.slice(1).map((day, at) => day - days[at])) || 0));
  return (day) => {
    const at = indexOnOrBefore(days, day);
    return at >= 0 && day - days[at] <= reach ? rates[at] : Number.NaN;
  };
}

/** Prices may stay in their own currency, since only their returns count; amounts may not. */
export function inOneCurrency(all: Series[], currency: string | undefined, fx: Table | undefined): void {
  const target = currency ?? 'the currency of the fx table';
  const foreign = all.filter(
    (series) => isMoney(series) && series.measure.currency && series.measure.currency !== currency,
  );
  for (const [from = '', some] of groupBy(foreign, ({ measure }) => measure.currency)) {
    const rateOn = fx && ratesOf(fx, from);
    for (const [{ note, label }, series] of groupBy(some, ({ source }) => source)) {
      const ids = shortlist(
        series.map(({ id }) => id),
        5,
      );
      if (!rateOn && series.some(isAmount)) {
        refuse({
          place: label,
          cause: `The amounts of ${ids} are in ${from}, but the dataset is in ${target} and has no exchange rate for ${from}.`,
          remedy: `Add a table called fx with the columns date and ${from}, in ${target} per ${from}.`,
        });
      }
      if (!rateOn) {
        note('assumed', `The prices of ${ids} stay in ${from}: there is no exchange rate for it.`);
        continue;
      }
      let lost = 0;
      for (const each of series) {
        const before = countOf(each.values, Number.isNaN);
        each.values = each.values.map((value, at) => value * rateOn(each.days[at]));
        lost += countOf(each.values, Number.isNaN) - before;
      }
      note('changed', `Converted ${ids} from ${from} into ${target}.`);
      if (lost > 0) note('dropped', `Left out ${counted(lost, 'value')} in ${from} on dates without an exchange rate.`);
    }
  }
  if (foreign.length === 0) return;
  for (const { source } of all.filter((series) => isAmount(series) && !series.measure.currency))
    source.note(
      'assumed',
      `Amounts that state no currency were taken to be in ${target} (--currency TABLE=CODE changes that).`,
    );
}
