import { type ReactElement, useMemo } from 'react';
import { crossSections } from '../../analyses/summaries/cross-section';
import type { GroupStyle } from '../../charts/groups';
import type { Line } from '../../charts/line-series';
import { timeChart } from '../../charts/time-chart';
import type { GroupLevel } from '../../dataset/groups';
import { quantileSeries } from '../../numerics/order-statistics';
import { meanOfKnown } from '../../numerics/vectors';
import { useChoice } from '../../state/navigation';
import { Segmented, Select } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { groupsInScope, membersOf } from '../figures/group-series';
import { LiabilityStructure, Recovery } from './Losses';
import { SampleTable } from './SampleTable';

const CENTRES = [
  ['median', 'Median'],
  ['mean', 'Mean'],
] as const;

/** More bands than this would hide one another. */
const MOST_BANDS = 3;

interface Props {
  metric: string;
  title: string;
  units: string;
  level: GroupLevel;
  groups: GroupStyle[];
  centre: 'median' | 'mean';
}

function AcrossFirms({ metric, title, units, level, groups, centre }: Props): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const about = exploration.measure(metric);
  const banded = groups.length <= MOST_BANDS;
  const series = useMemo(
    () =>
      groups.map(({ name, label, color }): Line => {
        const names = membersOf(exploration, level, name).map((i) => exploration.ids[i]);
        const sections = crossSections(exploration.results, { level: 'firm', names, metric });
        const [low, median, high] = quantileSeries(sections, [0.25, 0.5, 0.75]);
        const band = banded ? { low, high, lowLabel: '25th percentile', highLabel: '75th percentile' } : undefined;
        return { label, color, band, values: centre === 'mean' ? Float64Array.from(sections, meanOfKnown) : median };
      }),
    [exploration, metric, level, groups, centre, banded],
  );
  const chart = useMemo(
    () =>
      timeChart({
        dates: exploration.results.dates,
        series,
        writer: about.writer,
        episodes: exploration.crises,
        asOf: date,
        height: 250,
      }),
    [exploration, series, about, date],
  );
  return (
    <Figure
      name={`across-firms:${metric}`}
      {...{ title, about, chart }}
      subtitle={`${units}; ${centre} of firms${banded ? ', and their middle half' : ''}`}
    />
  );
}

/** What goes into the simulation: table 1 and figures 1 to 3 of Kaserer and Klein (2016). */
export function Inputs(): ReactElement {
  const exploration = useExploration();
  const sectors = groupsInScope(exploration, 'sector');
  const options: [string, string][] = [
    ['industries', 'Banks and insurers'],
    ...(sectors.length > 1 ? [['sectors', 'All sectors'] as [string, string]] : []),
    ...sectors.map(({ name, label }): [string, string] => [`sector:${name}`, label]),
  ];
  const [shown, setShown] = useChoice('groups', options);
  const [centre, setCentre] = useChoice('centre', CENTRES);
  const level = shown === 'industries' ? 'industry' : 'sector';
  const groups = useMemo(
    () =>
      groupsInScope(exploration, level).filter(
        ({ name }) => !shown.startsWith('sector:') || shown === `sector:${name}`,
      ),
    [exploration, level, shown],
  );
  return (
    <>
      <div className="cluster">
        <Select label="Show" value={shown} options={options} onChange={setShown} />
        <Segmented label="Centre line" value={centre} options={CENTRES} onChange={setCentre} />
      </div>
      <div className="columns">
        <AcrossFirms
          metric="pd"
          title="Default probabilities"
          units="Risk-neutral, one year"
          {...{ level, groups, centre }}
        />
        <AcrossFirms
          metric="correlation"
          title="Asset correlations"
          units="With all other firms"
          {...{ level, groups, centre }}
        />
      </div>
      <div className="columns">
        <LiabilityStructure />
        <Recovery />
      </div>
      <SampleTable />
    </>
  );
}
