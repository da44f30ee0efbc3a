import { quoted } from '../../../basics/words';
import type { Dataset } from '../../../dataset/dataset';
import type { Problem } from '../../../dataset/input-error';
import { ln } from '../../../numerics/elementary';
import { type Characteristic, characteristicsOf, knownLabel } from './characteristics';
import {
  absentItem,
  booksOf,
  fiveYearDeviation,
  type Item,
  isInPercent,
  over,
  roaOf,
  through,
  yearAgo,
  yearly,
} from './items';
import { atEnds } from './spans';
import { amountLabel, lacking, type Variable } from './variable';

const [BOOKS, RATIOS, GIVEN] = ['Balance sheet', 'Ratios', 'Characteristics'];

type Ratio = [
  name: string,
  label: string,
  definition: string,
  inputs: Item[],
  formula: (...inputs: number[]) => number,
];

/** After the variable lists of the dissertation's appendices B to E. */
function ratiosOf(books: ReturnType<typeof booksOf>, given: Map<string, Characteristic>): Ratio[] {
  const { assets, equity, liabilities, market_cap: cap } = books;
  const stock = (name: string): Item => given.get(name) ?? absentItem(name);
  const flow = (name: string): Item => through(stock(name), yearly);
  const mixed = (item: Item): Item => ({ ...item, unconverted: true });
  const roa = roaOf(given, flow('net_income'), assets);
  const [premiums, revenues, reserves] = [flow('premiums'), flow('revenues'), mixed(stock('reserves'))];
  const quotient = (name: string, label: string, definition: string, ...inputs: Item[]): Ratio => [
    name,
    label,
    definition,
    inputs,
    over,
  ];
  return [
    ['size', 'Size', 'The natural logarithm of total assets.', [assets], ln],
    [
      'leverage',
      'Leverage',
      'Liabilities plus market cap, over market cap.',
      [liabilities, cap],
      (debt, value) => (debt + value) / value,
    ],
    quotient('equity_ratio', 'Equity ratio', 'Book equity over total assets.', equity, assets),
    quotient('market_to_book', 'Market to book', 'Market cap over book equity, where that is positive.', cap, equity),
    [
      'inverse_z_pct',
      'Inverse z-score, accounts (%)',
      'The five-year standard deviation of the return on assets, over the equity ratio plus that return, where their sum is positive.',
      [through(roa, fiveYearDeviation), roa, equity, assets],
      (spread, earned, book, total) => 100 * over(spread, book / total + earned),
    ],
    ['roa', 'Return on assets', 'The year’s net income over total assets.', [roa], Number],
    quotient('roe', 'Return on equity', 'The year’s net income over book equity.', mixed(flow('net_income')), equity),
    quotient('loss_ratio', 'Loss ratio', 'The year’s claims over its premiums.', flow('claims'), premiums),
    [
      'premium_growth',
      'Premium growth',
      'The year’s premiums over those of the year before, less one.',
      [premiums, through(premiums, yearAgo)],
      (now, before) => over(now, before) - 1,
    ],
    quotient(
      'debt_maturity',
      'Debt maturity',
      'Long-term debt over total debt.',
      stock('long_term_debt'),
      stock('total_debt'),
    ),
    quotient('debt_to_assets', 'Debt over assets', 'Total debt over total assets.', mixed(stock('total_debt')), assets),
    quotient(
      'expenses_to_assets',
      'Operating expenses over assets',
      'The year’s operating expenses over total assets.',
      mixed(flow('operating_expenses')),
      assets,
    ),
    quotient(
      'investment_success',
      'Investment success',
      'The year’s investment income over its revenues.',
      flow('investment_income'),
      revenues,
    ),
    quotient(
      'foreign_share',
      'Foreign share of sales',
      'The year’s foreign sales over its revenues.',
      flow('foreign_sales'),
      revenues,
    ),
    quotient(
      'non_policyholder_liabilities',
      'Non-policyholder liabilities',
      'Liabilities over insurance reserves.',
      liabilities,
      reserves,
    ),
    quotient(
      'premiums_to_surplus',
      'Premiums over surplus',
      'The year’s premiums over capital surplus.',
      premiums,
      stock('surplus'),
    ),
    quotient('long_term_solvency', 'Long-term solvency', 'Insurance reserves over liabilities.', reserves, liabilities),
    quotient(
      'short_term_solvency',
      'Short-term solvency',
      'The year’s net income over short-term debt.',
      flow('net_income'),
      stock('short_term_debt'),
    ),
    quotient(
      'surplus_to_assets',
      'Surplus over assets',
      'Capital surplus over total assets.',
      mixed(stock('surplus')),
      assets,
    ),
  ];
}

function lackOf(dataset: Dataset, label: string, absent: string[]): Problem | undefined {
  if (absent.length === 0) return undefined;
  const remedy = absent.some((what) => what.includes('characteristic'))
    ? 'Add a "characteristics" table with the columns date and id, and one for each figure.'
    : 'Add it: a date column, then one column per firm.';
  return lacking(dataset, label, [...new Set(absent)].join(' and '), remedy);
}

function variableOf(dataset: Dataset, group: string, [name, label, definition, inputs, formula]: Ratio): Variable {
  return {
    ...{ name, label, group, definition },
    lacks: lackOf(
      dataset,
      label,
      inputs.flatMap(({ absent }) => absent ?? []),
    ),
    note: inputs.some(({ unconverted }) => unconverted)
      ? `${label} takes the characteristics’ amounts to be in the dataset’s currency and scale.`
      : undefined,
    values({ id }, { spans }): Float64Array {
      const figures = inputs.map((item) => atEnds(item.reports(id), spans, item.months?.(id)));
      const [values, given] = [new Float64Array(spans.length), inputs.map(() => 0)];
      for (let t = 0; t < values.length; t++) {
        for (let k = 0; k < given.length; k++) given[k] = figures[k][t];
        values[t] = formula(...given);
      }
      return values;
    },
  };
}

/** The studies ask for these by name, so that their absence can be told. */
const ASKED = ['solvency_ratio', 'derivatives'];

/** A known characteristic that is given stands in place of the ratio of its name. */
export function accountVariables(dataset: Dataset): Variable[] {
  const [books, given] = [booksOf(dataset), characteristicsOf(dataset)];
  const labels = {
    assets: 'Total assets',
    equity: 'Book equity',
    liabilities: 'Total liabilities',
    market_cap: 'Market value',
  };
  const plain = (group: string, name: string, label: string, definition: string, item: Item): Variable =>
    variableOf(dataset, group, [name, label, definition, [item], Number]);
  const roa = given.get('roa');
  const percent =
    roa &&
    isInPercent(roa) &&
    `${quoted(roa.heading)} is taken to be in percent for the z-score, by the size of its values.`;
  return [
    ...ratiosOf(books, given)
      .filter(([name]) => !given.has(name) || knownLabel(name) === name)
      .map((ratio) => variableOf(dataset, RATIOS, ratio))
      .map((variable) => (percent && variable.name === 'inverse_z_pct' ? { ...variable, note: percent } : variable)),
    ...Object.entries(labels).map(([name, label]) =>
      plain(
        BOOKS,
        name,
        amountLabel(label, dataset),
        'The latest figure at the period’s end.',
        books[name as keyof typeof labels],
      ),
    ),
    ...[...given.values()].map((each) =>
      plain(GIVEN, each.name, each.label, `The column ${quoted(each.heading)} of the characteristics, as given.`, each),
    ),
    ...ASKED.filter((name) => !given.has(name)).map((name) =>
      plain(GIVEN, name, knownLabel(name), '', absentItem(name)),
    ),
  ];
}
