import { isoDay } from '../../dataset/calendar';
import { type Backtest, backtest } from '../../models/tail/backtest';
import { type FittedModel, type Results, seriesOf, systemColumn } from '../results';

/** Over the days that have both a forecast and an outcome. */
export function backtestOf(results: Results): Backtest | undefined {
  return backtest(seriesOf(results, systemColumn('exceedance')).values, 1 - Number(results.settings.confidence));
}

export function summarise(results: Results): { models: FittedModel[]; lines: string[] } {
  const test = backtestOf(results);
  if (!test) return { models: [], lines: [] };
  const { days, exceedances, kupiec, independence, christoffersen } = test;
  const expected = days * (1 - Number(results.settings.confidence));
  const ratios = Object.entries({ kupiec, independence, christoffersen }).flatMap(([name, { statistic, p }]) => [
    [name, statistic],
    [`${name}_p`, p],
  ]);
  const model: FittedModel = {
    subject: 'Portfolio',
    model: 'Back-test',
    until: isoDay(results.dates[results.dates.length - 1]),
    parameters: {},
    observations: days,
    converged: true,
    atBound: [],
    diagnostics: { exceedances, expected, ...Object.fromEntries(ratios) },
  };
  const line =
    `Back-test: LC-VaR was exceeded on ${exceedances} of ${days} days (${((100 * exceedances) / days).toFixed(1)}%), ` +
    `against ${expected.toFixed(1)} expected. Kupiec p = ${kupiec.p.toFixed(3)}; Christoffersen p = ${christoffersen.p.toFixed(3)}.`;
  return { models: [model], lines: [line] };
}
