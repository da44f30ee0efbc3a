import { type ReactElement, useMemo } from 'react';
import { backtestOf } from '../../analyses/lcvar/summary';
import { SYSTEM, seriesOf, systemColumn } from '../../analyses/results';
import { counted, listed } from '../../basics/words';
import { PERCENT, writeDay } from '../../charts/format';
import { NEUTRAL } from '../../charts/groups';
import { withMargin } from '../../charts/parts';
import { timeChart } from '../../charts/time-chart';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { measureIn, useExploration } from '../exploring/exploration';
import { figuresOn, whyNoFigures } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import { confidenceOf, daysOf, type Forecasts, hasMetric, KINDS, valuesOf } from './forecasts';

const EXCEEDED = '#d5382b';

export function Headline({
  forecasts: { results, day, provisional, waiting },
}: {
  forecasts: Forecasts;
}): ReactElement {
  const figure = (metric: string): number => figuresOn(results, day)('system', SYSTEM, metric);
  if (!results.frames[results.dates.indexOf(day)]) return <p className="lead">{waiting}</p>;
  if (Number.isNaN(figure('lcvar'))) return <p className="lead">{whyNoFigures(results, day)}</p>;
  const error = seriesOf(results, systemColumn('lcvar')).errors[results.dates.indexOf(day)];
  const parts = KINDS.filter(({ metric }) => !Number.isNaN(figure(metric)));
  const test = provisional ? undefined : backtestOf(results);
  return (
    <p className="lead">
      For {writeDay(day)}, the {confidenceOf(results)} LC-VaR was <b>{withMargin(PERCENT, figure('lcvar'), error)}</b>{' '}
      of the amount held
      {parts.length > 1 &&
        `: ${listed(parts.map(({ metric, label }) => `${PERCENT.fine(figure(metric))} ${label.toLowerCase()}`))}`}
      .{' '}
      {test && (
        <>
          Losses exceeded the forecast on <b>{test.exceedances}</b> of {counted(test.days, 'day')} (
          {PERCENT.text(test.exceedances / test.days)}), where {PERCENT.text(1 - Number(results.settings.confidence))}{' '}
          is expected.
        </>
      )}
    </p>
  );
}

export function Exceedances({ forecasts }: { forecasts: Forecasts }): ReactElement {
  const { results, day, source, provisional } = forecasts;
  const { dataset } = useExploration();
  const chart = useMemo(() => {
    const [pnl, exceeded] = ['pnl', 'exceedance'].map((metric) => valuesOf(results, metric));
    const { values, errors } = seriesOf(results, systemColumn('lcvar'));
    return timeChart({
      dates: results.dates,
      asOf: day,
      height: 300,
      writer: PERCENT,
      series: [
        { label: 'Profit or loss', color: NEUTRAL, values: pnl },
        { label: 'LC-VaR, as a loss', values: values.map((loss) => -loss), errors },
        {
          label: 'Exceedance',
          color: EXCEEDED,
          dots: true,
          values: pnl.map((each, t) => (exceeded[t] === 1 ? each : Number.NaN)),
        },
      ],
    });
  }, [results, day]);
  return (
    <Figure
      name="profit-and-loss"
      title="Profit and loss against the forecast"
      subtitle={`Share of the amount held, with the ${confidenceOf(results)} LC-VaR forecast the day before, ${daysOf(results)}`}
      about={measureIn(dataset, results, 'lcvar')}
      {...{ chart, source, provisional }}
      onPeriod={undefined}
    />
  );
}

export function Parts({ forecasts: { results, day, source, provisional } }: { forecasts: Forecasts }): ReactElement {
  const { dataset } = useExploration();
  const present = KINDS.filter(({ metric }) => hasMetric(results, metric));
  const options = [['all', 'All'] as const, ...present.slice(1).map(({ kind, label }) => [kind, label] as const)];
  const [part, choose] = useChoice('part', options);
  const chart = useMemo(() => {
    const series = KINDS.filter(({ kind, metric }) =>
      part === 'all' ? hasMetric(results, metric) : kind === part,
    ).map(({ metric, label, color }) => ({
      label,
      color,
      values: valuesOf(results, metric),
    }));
    // A stack cannot show the negative market part that overlapping spans can have.
    const stacked = !series[0].values.some((value) => value < 0);
    return timeChart({ dates: results.dates, asOf: day, height: 220, writer: PERCENT, series, stacked });
  }, [results, day, part]);
  const absent = KINDS.filter(({ metric }) => !hasMetric(results, metric)).map(({ label }) => label.toLowerCase());
  return (
    <Figure
      name="lcvar-parts"
      controls={<Segmented label="Part" value={part} options={options} onChange={choose} />}
      title="What the value at risk is made of"
      subtitle={`Share of the amount held, ${daysOf(results)}${absent.length > 0 ? `. The data gives no ${absent.join(' or ')} part` : ''}`}
      about={measureIn(dataset, results, 'lcvar')}
      {...{ chart, source, provisional }}
      onPeriod={undefined}
    />
  );
}
