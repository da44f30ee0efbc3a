import { type ReactElement, useMemo } from 'react';
import { TAIL_PAIRS } from '../../analyses/lcvar/tails';
import { namesAt, seriesOf, systemColumn } from '../../analyses/results';
import { PERCENT } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { useChoice } from '../../state/navigation';
import { Select } from '../../ui/controls';
import { measureIn, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { daysOf, type Forecasts, hasMetric } from './forecasts';

const COLORS = [3, 4, 5].map((at) => SERIES_COLORS[at]);

export function TailDependence({ forecasts }: { forecasts: Forecasts }): ReactElement {
  const { results, day, source, provisional } = forecasts;
  const { dataset, firmOf } = useExploration();
  const options = useMemo(() => {
    const held = namesAt(results, 'firm').filter((name) =>
      seriesOf(results, { level: 'firm', name, metric: 'weight' }).values.some((weight) => weight > 0),
    );
    return [['', 'Mean of the firms'] as const, ...held.map((id) => [id, firmOf(id).name] as const)];
  }, [results, firmOf]);
  const [firm, choose] = useChoice('tails', options);
  const chart = useMemo(() => {
    const series = TAIL_PAIRS.map(([metric], i) => ({
      metric,
      label: measureIn(dataset, results, metric).label,
      color: COLORS[i],
      values: seriesOf(results, firm ? { level: 'firm', name: firm, metric } : systemColumn(metric)).values,
    })).filter(({ metric }) => hasMetric(results, metric));
    return series.length > 0
      ? timeChart({ dates: results.dates, asOf: day, height: 220, writer: PERCENT, series })
      : 'This needs bid and ask quotes or CDS spreads beside the prices, and the data has neither.';
  }, [dataset, results, day, firm]);
  const pairs = TAIL_PAIRS.filter(([metric]) => hasMetric(results, metric));
  const about = measureIn(dataset, results, (pairs[0] ?? TAIL_PAIRS[0])[0]);
  return (
    <Figure
      name="tail-dependence"
      title="How often bad news comes together"
      subtitle={`Tail dependence${pairs.length === 1 ? ` of ${about.label.toLowerCase()}` : ''}: the chance of an extreme in one series, given one in the other. ${firm ? firmOf(firm).name : options[0][1]}, ${daysOf(results)}`}
      about={{ ...about, label: 'tail dependence' }}
      controls={
        pairs.length > 0 && <Select bare label="Tail dependence of" value={firm} options={options} onChange={choose} />
      }
      {...{ chart, source, provisional }}
      onPeriod={undefined}
    />
  );
}
