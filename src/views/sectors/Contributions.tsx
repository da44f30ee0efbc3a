import { type ReactElement, useMemo } from 'react';
import { isProvisional, meansOver } from '../../analyses/summaries/cross-section';
import { rankFirms } from '../../analyses/summaries/ranking';
import type { FigureTable } from '../../charts/figure';
import { COUNT, PERCENT, writeDay } from '../../charts/format';
import { treemap } from '../../charts/treemap';
import { type GroupLevel, groupOf } from '../../dataset/groups';
import { sum } from '../../numerics/vectors';
import { toggleFirm, usePlace } from '../../state/navigation';
import { Callout } from '../../ui/overlays';
import { type Measure, useAsOf, useExploration } from '../exploring/exploration';
import { levelOf, partOf, wordsOf } from '../exploring/leads';
import { useInsurersOnly } from '../exploring/use-insurers-only';
import { Figure } from '../figures/Figure';
import { sectorLegend } from '../figures/firm-bars';
import { GroupHistory, useGrouping } from '../figures/GroupHistory';
import { groupsInScope, LEVEL_LABELS } from '../figures/group-series';

function Breakdown({ level }: { level: GroupLevel }): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const chart = useMemo(() => {
    const { measure, results, lead } = exploration;
    const groups = groupsInScope(exploration, level);
    const names = groups.map(({ name }) => name);
    const [firms, liabilities, units, shares] = ['firms', 'liabilities', levelOf(lead), partOf(lead)].map(
      (metric) => meansOver(now, { level, names, metric }).values,
    );
    const total = sum(liabilities.filter((value) => value > 0));
    const means = meansOver(results, { level, names, metric: partOf(lead) }).values;
    const table = (): FigureTable => ({
      columns: [
        { label: new Map(LEVEL_LABELS).get(level) ?? level },
        { label: 'Firms', writer: COUNT },
        { label: 'Share of liabilities', writer: PERCENT },
        measure(levelOf(lead)),
        measure(partOf(lead)),
        { label: 'Mean share in period', writer: PERCENT },
      ],
      rows: groups.map(({ label }, i) => [label, firms[i], liabilities[i] / total, units[i], shares[i], means[i]]),
    });
    return { table };
  }, [exploration, now, level]);
  return (
    <Figure
      name="size-against-contribution"
      title="Size against contribution"
      subtitle={`${writeDay(date)}; the mean is over the weeks in which a group has firms`}
      chart={chart}
    />
  );
}

function FirmMap({ about, words }: { about: Measure; words: string }): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const [insurersOnly, controls] = useInsurersOnly('map');
  const chart = useMemo(() => {
    const { ids, firmOf, sectorOf } = exploration;
    const industries = new Map(groupsInScope(exploration, 'industry').map(({ name, label }) => [name, label]));
    const leaves = rankFirms(now, ids, about.id)
      .filter(({ id, value }) => value > 0 && (!insurersOnly || groupOf(firmOf(id), 'industry') === 'insurance'))
      .map(({ id, value }) => ({
        id,
        value,
        label: firmOf(id).name,
        industry: industries.get(groupOf(firmOf(id), 'industry')) ?? '',
        sector: sectorOf(id).label,
        color: sectorOf(id).color,
        selected: selected.includes(id),
      }));
    if (leaves.length === 0) return 'No firm contributes this week.';
    const legend = sectorLegend(
      exploration,
      leaves.map(({ id }) => id),
    );
    return treemap({ leaves, measure: about.label, writer: about.writer, legend, height: 400 });
  }, [exploration, now, about, selected, insurersOnly]);
  return (
    <Figure
      name="treemap"
      title="From industry to firm"
      subtitle={`${words}, by area, ${writeDay(date)}`}
      {...{ about, chart, controls }}
      provisional={isProvisional(now)}
      onPick={toggleFirm}
    />
  );
}

export function Contributions(): ReactElement {
  const { lead, measure, analysis } = useExploration();
  const { level, metric } = useGrouping();
  return (
    <>
      <GroupHistory height={300} />
      {lead.id === 'srisk' && <Callout>{analysis.caveat}</Callout>}
      {lead.share && <Breakdown level={level} />}
      {lead.share && <FirmMap about={measure(metric)} words={wordsOf(lead, metric)} />}
    </>
  );
}
