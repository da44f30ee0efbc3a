import { type Day, indexOnOrBefore } from '../../../dataset/calendar';
import type { Dataset } from '../../../dataset/dataset';
import { dailyReturns } from '../../../dataset/returns';
import { deviation } from '../../../models/regression/covariance';
import { expm1 } from '../../../numerics/elementary';
import { missing, sum } from '../../../numerics/vectors';
import { hasTable } from '../../market/needs';
import { over, yearAgo } from './items';
import { atEnds, type Days, FRESH_DAYS, knownOf, meansIn, monthsAfter, monthsBetween } from './spans';
import { lacking, type Variable } from './variable';

/** Of a window's weekdays, the share that must have a return. Holidays take up to a tenth. */
const COVERAGE = 0.8;
const FIVE_QUARTERS = { months: 15, days: 456 };

function fiveQuartersTo(to: Day): Days {
  const before = to === monthsAfter(to, 0) ? monthsAfter(to, -FIVE_QUARTERS.months) : to - FIVE_QUARTERS.days;
  return { from: before + 1, to };
}

/** A week may lose two days to holidays. */
const isCovered = (count: number, { from, to }: Days): boolean =>
  count >= Math.floor((COVERAGE * 5 * (to - from + 1)) / 7) - 1;

type Figure = (returnsIn: (days: Days) => Float64Array, span: Days) => number;

const known = (returns: Float64Array): Float64Array =>
  returns.includes(Number.NaN) ? returns.filter((value) => !Number.isNaN(value)) : returns;

const FIGURES: [name: string, label: string, definition: string, figure: Figure][] = [
  [
    'inverse_z_market_pct',
    'Inverse z-score, market (%)',
    'The standard deviation of daily log returns over five quarters, divided by one plus their mean.',
    (returnsIn, { to }) => {
      const window = fiveQuartersTo(to);
      const returns = known(returnsIn(window));
      const traded = known(returnsIn({ from: to - FRESH_DAYS, to })).length > 0;
      return traded && isCovered(returns.length, window)
        ? deviation(returns) / (1 + sum(returns) / returns.length)
        : Number.NaN;
    },
  ],
  [
    'performance_pct',
    'Share return (%)',
    'The buy-and-hold return over the period, if no day’s return is missing.',
    (returnsIn, span) => (isCovered(returnsIn(span).length, span) ? expm1(sum(returnsIn(span))) : Number.NaN),
  ],
  [
    'return_volatility_pct',
    'Return volatility (%)',
    'The standard deviation of the period’s daily log returns.',
    (returnsIn, span) => {
      const returns = known(returnsIn(span));
      return isCovered(returns.length, span) ? deviation(returns) : Number.NaN;
    },
  ],
];

export function shareVariables(dataset: Dataset): Variable[] {
  const quoted = hasTable(dataset, 'prices') || hasTable(dataset, 'returns');
  const remedy = 'Add a "prices" or "returns" table: a date column, then one column per firm.';
  return FIGURES.map(([name, label, definition, figure]) => ({
    ...{ name, label, definition, group: 'Shares' },
    lacks: quoted ? undefined : lacking(dataset, label, 'daily share prices', remedy),
    values({ id }, { spans }): Float64Array {
      const { dates, values } = dailyReturns(dataset, id) ?? {};
      if (!dates || !values) return missing(spans.length);
      const returnsIn = ({ from, to }: Days): Float64Array =>
        values.subarray(indexOnOrBefore(dates, from - 1) + 1, indexOnOrBefore(dates, to) + 1);
      return Float64Array.from(spans, (span) => 100 * figure(returnsIn, span));
    },
  }));
}

export function economyVariables(dataset: Dataset): Variable[] {
  const [{ gdp, state_variables: states }, group] = [dataset.tables, 'Economy'];
  const growth: Variable = {
    name: 'gdp_growth_pct',
    label: 'GDP growth (%)',
    group,
    definition: 'The change over a year in the GDP of the firm’s country, in the dataset’s currency.',
    lacks: gdp
      ? undefined
      : lacking(dataset, 'GDP growth', 'the table "gdp"', 'Add it: a date column, then one column per country.'),
    values({ country = '' }, { spans }): Float64Array {
      const output = knownOf(gdp?.dates ?? [], gdp?.columns.get(country) ?? [], (value) => value > 0);
      const before = atEnds(yearAgo(output), spans, monthsBetween(output.dates));
      return atEnds(output, spans).map((now, t) => 100 * (over(now, before[t]) - 1));
    },
  };
  const means = [...(states?.columns ?? [])].map(([name, values]): Variable => {
    const reports = knownOf(states?.dates ?? [], values);
    const months = monthsBetween(reports.dates);
    return {
      ...{ name: `state.${name}`, label: name, group, common: true },
      definition: 'The period’s mean of this state variable.',
      values: (_, { spans }) => meansIn(reports, spans, months),
    };
  });
  return [growth, ...means];
}
