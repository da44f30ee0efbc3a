import type { DateOrder, DecimalMark, FirmField, Role, Shape, Unit } from '../../import/choices';

export const ROLE_LABELS: Record<Role, string> = {
  cds: 'CDS spreads',
  prices: 'Share prices',
  returns: 'Share returns',
  bid: 'Bid prices',
  ask: 'Ask prices',
  market_caps: 'Market values',
  liabilities: 'Liabilities',
  assets: 'Assets',
  equity: 'Book equity',
  core_liabilities: 'Core liabilities',
  separate_accounts: 'Separate accounts',
  indices: 'Indices',
  rates: 'Risk-free rate',
  state_variables: 'State variables',
  gdp: 'GDP',
  fx: 'Exchange rates',
  firms: 'List of firms',
  events: 'Events',
  groups: 'Groups of firms',
  dataset: 'About the dataset',
  characteristics: 'Firm characteristics',
  mixed: 'Several, by column',
};

export const FIELD_LABELS: Record<FirmField, string> = {
  id: 'Id',
  name: 'Name',
  alias: 'Other code or name',
  sector: 'Sector',
  region: 'Region',
  country: 'Country',
  currency: 'Currency',
  gsifi: 'G-SIFI (yes or no)',
  exit: 'Date of exit',
  parent: 'Parent',
  parent_from: 'Parent from',
  parent_to: 'Parent until',
};

export const SHAPE_LABELS: Record<Shape, string> = {
  wide: 'Dates down',
  transposed: 'Dates across',
  long: 'A row per firm and date',
  blocks: 'Blocks with own dates',
};

export const UNIT_LABELS: Record<Unit, string> = { bp: 'Basis points', percent: 'Percent', fraction: 'Fraction' };
export const DATE_LABELS: Record<DateOrder, string> = { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' };
export const DECIMAL_LABELS: Record<DecimalMark, string> = { point: 'Point: 1,234.5', comma: 'Comma: 1.234,5' };
export const RETURN_LABELS = { log: 'Logarithmic', simple: 'Simple' };

export function optionsOf<Value extends string>(labels: Record<Value, string>): [Value, string][] {
  return Object.entries(labels) as [Value, string][];
}

export function scaleOptions(current: number): [string, string][] {
  const known = new Map([
    ['1', 'Units'],
    ['1000', 'Thousands'],
    ['1000000', 'Millions'],
    ['1000000000', 'Billions'],
  ]);
  return [...known.set(String(current), known.get(String(current)) ?? `× ${current}`)];
}
