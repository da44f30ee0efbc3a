import { countOf, groupBy } from '../../basics/collections';
import { counted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import { ln } from '../../numerics/elementary';
import { upperMedian } from '../../numerics/order-statistics';
import { rescaled } from '../cells/numbers';
import { UNITS, type Unit } from '../choices';
import type { TableReport } from '../report';
import type { Source } from '../source';
import { isPercentRate } from '../vocabulary/roles';
import { type Series, sampleValues, type Target } from './series';

type Measured = 'cds' | 'rates' | 'returns';

const BASIS_POINTS = { bp: 1, percent: 100, fraction: 10_000 };
const UNIT_WORDS = { bp: 'basis points', percent: 'percent', fraction: 'fractions' };
const NOUNS = { cds: 'spreads', rates: 'rates', returns: 'returns' };
const OWN_UNITS = { cds: 'bp', rates: 'fraction', returns: 'fraction' } as const;
const USUAL = { cds: { least: 1, most: 3000 }, rates: { least: 0, most: 0.5 }, returns: { least: 0, most: 0.4 } };
const POSITIVE: Target[] = ['cds', 'prices', 'bid', 'ask', 'market_caps', 'liabilities', 'assets', 'indices', 'fx'];

export const isRiskFree = (name: string): boolean => /^(rf|risk[ _-]?free)$/i.test(name);

/** The unit that the figures' size leaves no doubt about. */
function unitBySize(table: Measured, series: Series[]): Unit | undefined {
  const sizes = sampleValues(series).map(Math.abs);
  if (sizes.length === 0) return OWN_UNITS[table];
  const [typical, largest] = [upperMedian(sizes), sizes.reduce((a, b) => Math.max(a, b))];
  if (table === 'cds') return typical >= 5 ? 'bp' : typical < 0.05 ? 'fraction' : undefined;
  if (table === 'returns') return typical < 0.2 ? 'fraction' : typical > 0.4 ? 'percent' : undefined;
  if (typical > 25) return undefined;
  const own = series.every(({ id }) => isRiskFree(id));
  if (largest > (own ? 1 : 0.3) || series.every(({ id }) => isPercentRate(id))) return 'percent';
  return (own && largest <= 0.3) || typical < 0.01 ? 'fraction' : undefined;
}

function guessUnit(table: Measured, series: Series[], source: Source, ownLayout: boolean): Unit {
  const unit = unitBySize(table, series);
  const typical = Number(upperMedian(sampleValues(series).map(Math.abs)).toPrecision(3));
  const flag = `--unit ${table}=bp, percent or fraction`;
  if (!unit && ownLayout) {
    const message = `The ${NOUNS[table]} were read as ${UNIT_WORDS[OWN_UNITS[table]]}, but ${typical} is typical of them`;
    source.note('suspect', `${message} (${flag} changes the unit).`);
    return OWN_UNITS[table];
  }
  if (!unit) {
    refuse({
      place: source.label,
      cause: `The ${NOUNS[table]} state no unit, and at a typical size of ${typical} more than one is possible.`,
      remedy: `Say which (${flag}).`,
      question: { choice: 'unit', options: UNITS },
    });
  }
  if (unit !== OWN_UNITS[table] || !source.named)
    source.note(
      'assumed',
      `The ${NOUNS[table]} state no unit and were taken to be in ${UNIT_WORDS[unit]} (--unit changes that).`,
    );
  return unit;
}

function asLogReturns(series: Series[], source: Source, report: TableReport): void {
  const { choice, choices, note } = source;
  for (const each of series) {
    const stated = choice.returns ?? each.field?.returns ?? choices.returns;
    report.returns = stated ?? 'log';
    if (!stated && (!source.named || each.field))
      note('assumed', 'The returns were taken to be log returns (--returns simple changes that).');
    if (stated !== 'simple') continue;
    note('changed', 'Simple returns were turned into log returns.');
    // CRSP writes -66, -77, -88 and -99 for missing.
    if (each.values.some((value) => value <= -1)) note('dropped', 'Returns of -100% or less were taken as missing.');
    each.values = each.values.map((value) => (value > -1 ? ln(1 + value) : Number.NaN));
  }
}

/** Brings spreads to basis points, and rates and returns to fractions. */
export function inOwnUnits(all: Series[], source: Source, report: TableReport, ownLayout: boolean): void {
  const tables = groupBy(all, ({ table }) => table);
  // The user's unit is that of the table's main figures: not of the rate beside the spreads.
  const main = (['cds', 'returns', 'rates'] as const).find((table) => tables.has(table));
  for (const table of ['rates', 'returns', 'cds'] as const) {
    const series = tables.get(table) ?? [];
    const stated = ({ measure, field }: Series): Unit | undefined =>
      (table === main ? source.choice.unit : undefined) ?? measure.unit ?? source.choices.units?.[table] ?? field?.unit;
    const open = series.filter((each) => !stated(each));
    const guess = open.length > 0 ? guessUnit(table, open, source, ownLayout) : OWN_UNITS[table];
    for (const each of series) {
      const [unit, own] = [stated(each) ?? guess, OWN_UNITS[table]];
      report.unit = unit;
      if (unit === own) continue;
      each.values = rescaled(each.values, BASIS_POINTS[unit] / BASIS_POINTS[own]);
      source.note('changed', `The ${NOUNS[table]} were turned from ${UNIT_WORDS[unit]} into ${UNIT_WORDS[own]}.`);
    }
    const typical = open.length < series.length ? upperMedian(sampleValues(series).map(Math.abs)) : Number.NaN;
    if (typical < USUAL[table].least || typical > USUAL[table].most) {
      const size = `${Number(typical.toPrecision(3))} (${UNIT_WORDS[OWN_UNITS[table]]})`;
      source.note('suspect', `In the unit stated, the ${NOUNS[table]} are typically ${size}. Check that unit.`);
    }
  }
  asLogReturns(tables.get('returns') ?? [], source, report);
}

/** About half of all returns are negative, and no price is. */
export function lookLikeReturns(series: Series[]): boolean {
  const values = sampleValues(series);
  return (
    countOf(values, (value) => value < 0) > Math.max(1, values.length / 5) && upperMedian(values.map(Math.abs)) < 5
  );
}

export function checkRoles(all: Series[], source: Source): void {
  for (const [table, series] of groupBy(all, ({ table }) => table)) {
    const values = table === 'returns' ? sampleValues(series) : [];
    const levels = values.length >= 10 && values.every((value) => value > 0) && upperMedian(values) > 0.5;
    if (!levels && !(POSITIVE.includes(table) && lookLikeReturns(series))) continue;
    refuse({
      place: source.label,
      cause: levels
        ? 'These were to be returns, but all are large and positive, like prices.'
        : `These were to be ${table}, but many are negative, like returns or changes.`,
      remedy: `Give levels for ${levels ? 'prices' : table}, or name the table's role (${levels ? 'prices' : 'returns'}=FILE).`,
      question: { choice: 'role', options: [levels ? 'prices' : 'returns'] },
    });
  }
}

export function withoutZeros(all: Series[], { note }: Source): void {
  let count = 0;
  const ids: string[] = [];
  for (const series of all) {
    if (!POSITIVE.includes(series.table) || !series.values.some((value) => value <= 0)) continue;
    count += countOf(series.values, (value) => value <= 0);
    ids.push(series.id);
    series.values = series.values.map((value) => (value > 0 ? value : Number.NaN));
  }
  if (count > 0) note('changed', `Took ${counted(count, 'value')} of zero or less as missing: ${shortlist(ids)}.`);
}
