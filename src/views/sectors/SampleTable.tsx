import { type ReactElement, useMemo } from 'react';
import { crossSections } from '../../analyses/summaries/cross-section';
import { meanSpreads } from '../../analyses/summaries/mean-spreads';
import type { FigureTable } from '../../charts/figure';
import { BASIS_POINTS, COUNT, writeDay } from '../../charts/format';
import { quantileOfSorted, sortedKnown } from '../../numerics/order-statistics';
import { sum } from '../../numerics/vectors';
import { periodOf } from '../exploring/episode-choice';
import { useAsOf, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { industriesAndSectors, regionsByIndustry } from '../figures/group-series';

const SPREAD = { ...BASIS_POINTS, decimals: 0 };

export function SampleTable(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const { dataset, firms, ids, timeline, history, measure } = exploration;
  const groups = useMemo(() => {
    const spreadOf = dataset.tables.cds && meanSpreads(dataset.tables.cds, firms, Number(history.settings.staleDays));
    const periods = [{}, ...timeline.episodes.map(periodOf)];
    return [
      { label: 'All firms', members: [...ids.keys()] },
      ...industriesAndSectors(exploration),
      ...regionsByIndustry(exploration),
    ].map((group) => ({
      ...group,
      spreads: periods.map((period) => spreadOf?.(group.members, period) ?? Number.NaN),
    }));
  }, [exploration, dataset, firms, ids, timeline, history]);
  const sizes = useMemo(() => {
    const [liabilities] = crossSections(now, { level: 'firm', names: ids, metric: 'liabilities' });
    const { writer } = measure('liabilities');
    const table = (): FigureTable => ({
      columns: [
        { label: 'Group' },
        { label: 'Firms', writer: COUNT },
        { label: 'In the sample', writer: COUNT },
        ...['Smallest', 'Median', 'Largest', 'Total'].map((label) => ({ label, writer })),
      ],
      rows: groups.map(({ label, members }) => {
        const own = sortedKnown(members.map((i) => liabilities[i]));
        const total = own.length > 0 ? sum(own) : Number.NaN;
        return [label, members.length, own.length, ...[0, 0.5, 1].map((share) => quantileOfSorted(own, share)), total];
      }),
    });
    return { table };
  }, [groups, now, ids, measure]);
  const spreads = useMemo(() => {
    const columns = [
      { label: 'Group' },
      ...['All weeks', ...timeline.episodes.map(({ name }) => name)].map((label) => ({ label, writer: SPREAD })),
    ];
    return { table: (): FigureTable => ({ columns, rows: groups.map((group) => [group.label, ...group.spreads]) }) };
  }, [groups, timeline]);
  return (
    <>
      <Figure
        name="sample"
        title="Firms and their liabilities"
        subtitle={`Of the firms in the sample on ${writeDay(date)}`}
        chart={sizes}
      />
      <Figure
        name="mean-spreads"
        quotes
        title="Mean CDS spreads"
        subtitle="Means over weeks of the mean of all quoted firms, from the first quote on"
        chart={spreads}
        provisional={false}
      />
    </>
  );
}
