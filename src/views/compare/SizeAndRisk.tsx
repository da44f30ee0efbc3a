import { type ReactElement, useMemo } from 'react';
import { isProvisional, meansOver } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { scatterChart } from '../../charts/scatter-chart';
import { toggleFirm } from '../../state/navigation';
import { useAsOf, useExploration } from '../exploring/exploration';
import { resultsAt } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { sectorLegend } from '../figures/firm-bars';
import type { ComparisonProps } from './peers';

export function SizeAndRisk({ shown, peers, measure }: ComparisonProps): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const chart = useMemo(() => {
    const { firmOf, sectorOf } = exploration;
    const names = [...new Set([...shown, ...peers.ids])];
    const sizes = meansOver(now, { level: 'firm', names, metric: 'liabilities' }).values;
    if (sizes.every(Number.isNaN)) return 'This needs the firms’ liabilities.';
    const risks = meansOver(resultsAt(measure, date), { level: 'firm', names, metric: measure.id }).values;
    const dots = names
      .map((id, i) => ({
        id,
        label: firmOf(id).name,
        color: sectorOf(id).color,
        x: sizes[i],
        y: risks[i],
        selected: shown.includes(id),
      }))
      .filter(({ x, y }) => x > 0 && !Number.isNaN(y));
    if (dots.length === 0) return 'None of these firms has a figure this week.';
    const legend = sectorLegend(
      exploration,
      dots.map(({ id }) => id),
    );
    return scatterChart({
      dots,
      x: exploration.measure('liabilities'),
      logarithmic: true,
      y: measure,
      legend,
      height: 280,
    });
  }, [exploration, now, date, shown, peers, measure]);
  return (
    <Figure
      name="size-against-risk"
      title="Size against risk"
      subtitle={`${measure.label} of the firms and their peers, ${writeDay(resultsAt(measure, date).dates[0] ?? date)}`}
      source={exploration.sourceOf([measure.history])}
      chart={chart}
      provisional={isProvisional(now)}
      onPick={toggleFirm}
    />
  );
}
