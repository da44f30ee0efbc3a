import type { ReactElement } from 'react';
import { lcvar } from '../../analyses/lcvar';
import { backtestOf } from '../../analyses/lcvar/summary';
import type { Results } from '../../analyses/results';
import { writtenTable } from '../../charts/figure';
import { NO_VALUE, PERCENT, writeNumber } from '../../charts/format';
import { writeP } from '../../charts/journal';
import { DEPENDENCE_MODELS } from '../../models/copula/dependence';
import type { Backtest } from '../../models/tail/backtest';
import { meanOfKnown } from '../../numerics/vectors';
import { useRuns } from '../../state/runs';
import { Figure } from '../figures/Figure';
import { Refusal } from '../parts/Obstacles';
import { RunProgress } from '../parts/RunProgress';
import { confidenceOf, daysOf, type Forecasts, MODEL_LABELS, valuesOf } from './forecasts';

const LEVEL = 0.05;

function verdictOf({ kupiec, christoffersen, exceedances, days }: Backtest, { settings }: Results): string {
  if (kupiec.p < LEVEL) return exceedances > days * (1 - Number(settings.confidence)) ? 'Too many' : 'Too few';
  return christoffersen.p < LEVEL ? 'Rejected' : 'Not rejected';
}

const ROWS: [string, (test: Backtest, results: Results) => string][] = [
  ['Days', ({ days }) => writeNumber(days)],
  ['Exceedances', ({ exceedances }) => writeNumber(exceedances)],
  ['Share of days', ({ exceedances, days }) => PERCENT.text(exceedances / days)],
  ['Mean LC-VaR', (_, results) => PERCENT.fine(meanOfKnown(valuesOf(results, 'lcvar')))],
  ['Kupiec, p', ({ kupiec }) => writeP(kupiec.p)],
  ['Independence, p', ({ independence }) => writeP(independence.p)],
  ['Christoffersen, p', ({ christoffersen }) => writeP(christoffersen.p)],
  ['At the 5% level', verdictOf],
];

const ABOUT = {
  label: 'the back-tests',
  explanation:
    'Kupiec’s test asks whether exceedances are as frequent as promised, the test of independence whether one makes the next day’s more or less likely, and Christoffersen’s both together. A small p speaks against the model.',
  source: 'Kupiec (1995); Christoffersen (1998)',
  caveat: 'A year holds few exceedances, so the tests can seldom tell the models apart.',
};

/** The three models side by side. The rivals start once the chosen model is done. */
export function Backtests({ forecasts: { results, source, provisional } }: { forecasts: Forecasts }): ReactElement {
  const { start, end } = results.settings;
  const runs = useRuns(
    provisional
      ? []
      : DEPENDENCE_MODELS.map((dependence) => ({ analysis: lcvar, overrides: { start, end, dependence } })),
  );
  const pending = runs.find((run) => run?.status === 'running' || run?.status === 'stopped');
  const problem = runs.find((run) => run?.problem)?.problem;
  const columns = runs.map((run) => {
    const test = run?.status === 'done' && run.results && backtestOf(run.results);
    return ROWS.map(([, write]) =>
      test && run.results ? write(test, run.results) : run?.status === 'running' ? '…' : NO_VALUE,
    );
  });
  const stopAll = (): void => {
    for (const run of runs) run?.stop();
  };
  return (
    <Figure
      name="back-tests"
      title="How well the three models forecast"
      subtitle={`Exceedances of the ${confidenceOf(results)} LC-VaR, ${daysOf(results)}`}
      about={ABOUT}
      source={source}
      provisional={provisional || pending !== undefined}
      controls={
        pending ? <RunProgress run={{ ...pending, stop: stopAll }} /> : problem && <Refusal problem={problem} />
      }
      chart={
        provisional
          ? 'The tests follow once every month is forecast.'
          : {
              table: () =>
                writtenTable(
                  ['Test', ...DEPENDENCE_MODELS.map((model) => MODEL_LABELS[model])],
                  ROWS.map(([label], row) => [label, ...columns.map((cells) => cells[row])]),
                ),
            }
      }
    />
  );
}
