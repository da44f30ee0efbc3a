import { type ReactElement, useMemo } from 'react';
import { seriesOf, systemColumn } from '../../analyses/results';
import { PERCENT } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { meanOfKnown } from '../../numerics/vectors';
import { useChoice, usePlace } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { measureIn, useAsOf, useExploration } from '../exploring/exploration';
import { whyNoHistory } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import type { Spilled } from './series';

const EXPLOSIVE_COLOR = '#d9920a';
const FIRMS_SHOWN = 4;
const DIRECTIONS = [
  ['net', 'Net'],
  ['to_others', 'To others'],
  ['from_others', 'From others'],
] as const;
const MEANINGS = {
  net: 'To others less from others, so above zero is a source of shocks',
  to_others: 'Its shares in the others’ forecast error variances, summed',
  from_others: 'Share of its forecast error variance that comes from the others',
};

export function TotalSpillover({ spilled }: { spilled: Spilled }): ReactElement {
  const { dataset, crises } = useExploration();
  const { date } = useAsOf();
  const { history, results, source, provisional } = spilled;
  const about = measureIn(dataset, history, 'spillover');
  const series = useMemo(() => {
    const [values, roots] = ['spillover', 'largest_root'].map((id) => seriesOf(results, systemColumn(id)).values);
    const explosive = values.map((value, t) => (roots[t] >= 1 ? value : Number.NaN));
    return [
      { label: 'Total spillover', color: SERIES_COLORS[0], values },
      ...(explosive.some(Number.isFinite)
        ? [{ label: 'With an explosive VAR', color: EXPLOSIVE_COLOR, values: explosive, bold: true }]
        : []),
    ];
  }, [results]);
  const chart =
    whyNoHistory(spilled) ??
    timeChart({ dates: results.dates, series, writer: PERCENT, episodes: crises, asOf: date, height: 250 });
  return (
    <Figure
      name="total-spillover"
      title="Total spillover"
      subtitle={`Share of forecast error variance that comes from others; ${history.settings.window}-week windows, ${history.settings.horizon} weeks ahead`}
      {...{ about, chart, source, provisional }}
    />
  );
}

export function NetSpillovers({ spilled }: { spilled: Spilled }): ReactElement {
  const { dataset, crises } = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const [metric, setMetric] = useChoice('direction', DIRECTIONS);
  const { history, results, level, source, provisional } = spilled;
  const about = measureIn(dataset, history, metric);
  const { series, words } = useMemo(() => {
    const all = spilled.series.map((each) => ({
      ...each,
      values: seriesOf(results, { level, name: each.name, metric }).values,
    }));
    // Of two series, each one's net figure mirrors the other's.
    if (metric === 'net' && all.length === 2)
      return {
        series: all.slice(0, 1),
        words: `Above zero, shocks pass on balance from ${all[0].label} to ${all[1].label}; below, the other way`,
      };
    if (level !== 'firm' && all.length <= SERIES_COLORS.length) return { series: all, words: MEANINGS[metric] };
    const own = level === 'firm' ? all.filter(({ name }) => selected.includes(name)) : [];
    const size = ({ values }: (typeof all)[number]): number => Math.abs(meanOfKnown(values)) || 0;
    const some = own.length > 0 ? own : all.sort((a, b) => size(b) - size(a)).slice(0, FIRMS_SHOWN);
    const which = own.length > 0 ? 'the selected firms' : `the ${some.length} whose mean is furthest from zero`;
    return {
      series: some.map((line, i) => ({ ...line, color: SERIES_COLORS[i] })),
      words: MEANINGS[metric] + (some.length < all.length ? `; ${which}` : ''),
    };
  }, [spilled, results, level, metric, selected]);
  const chart =
    whyNoHistory(spilled) ??
    timeChart({ dates: results.dates, series, writer: PERCENT, episodes: crises, asOf: date, height: 220 });
  return (
    <Figure
      name="directional-spillovers"
      title={metric === 'net' ? `Net spillover by ${level}` : `Spillover ${about.label.toLowerCase()}, by ${level}`}
      subtitle={words}
      {...{ about, chart, source, provisional }}
      controls={<Segmented label="Direction" value={metric} options={DIRECTIONS} onChange={setMetric} />}
    />
  );
}
