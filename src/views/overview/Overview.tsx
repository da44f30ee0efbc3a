import { type ReactElement, useMemo } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import { industryOf } from '../../dataset/sectors';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { choicesOf, partOf, wordsOf } from '../exploring/leads';
import { useSampleCautions } from '../exploring/sample-cautions';
import { useInsurersOnly } from '../exploring/use-insurers-only';
import { Figure } from '../figures/Figure';
import { groupSeries, groupsInScope } from '../figures/group-series';
import { LargestContributors } from '../figures/LargestContributors';
import { SystemLine } from '../figures/SystemLine';
import { SampleCallout } from '../parts/SampleCallout';
import { headline } from './headline';
import { Tile } from './Tile';
import { tilesOf } from './tiles';

function RiskOverTime(): ReactElement {
  const options = choicesOf(useExploration().lead.series);
  const [metric, setMetric] = useChoice('show', options);
  const controls = <Segmented label="Measure" value={metric} options={options} onChange={setMetric} />;
  return <SystemLine title="Systemic risk over time" height={232} {...{ metric, controls }} />;
}

function SectorShares(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const [insurersOnly, controls] = useInsurersOnly('shares');
  const { lead } = exploration;
  const about = exploration.measure(partOf(lead));
  const chart = useMemo(() => {
    const groups = groupsInScope(exploration, 'sector').filter(
      ({ name }) => !insurersOnly || industryOf(name) === 'insurance',
    );
    if (groups.length === 0) return 'No firm has a sector yet.';
    const series = groupSeries(exploration, 'sector', about.id, groups);
    const stacked = exploration.lead.share !== undefined;
    const max = stacked && !insurersOnly ? 1 : undefined;
    return timeChart({
      dates: exploration.results.dates,
      series,
      writer: about.writer,
      stacked,
      max,
      asOf: date,
      height: 252,
    });
  }, [exploration, about, insurersOnly, date]);
  const subtitle = `${wordsOf(lead, about.id)}; the legend gives ${writeDay(date)}`;
  return (
    <Figure
      name="sector-shares"
      title={`${lead.share ? 'Share' : lead.label} by sector`}
      {...{ subtitle, about, chart, controls }}
    />
  );
}

export function Overview(): ReactElement {
  const exploration = useExploration();
  const asOf = useAsOf();
  const caution = useSampleCautions().get(asOf.date);
  const [opening, premium, middle, share, closing] = headline(exploration, asOf, caution !== undefined);
  return (
    <>
      <p className={`headline ${isProvisional(asOf.now) ? 'provisional' : ''}`}>
        {opening}
        <b>{premium}</b>
        {middle}
        <b>{share}</b>
        {closing}
      </p>
      <SampleCallout underHeadline />
      <div className="tiles">
        {tilesOf(exploration).map(([label, column]) => (
          <Tile key={label} {...{ label, column }} />
        ))}
      </div>
      <RiskOverTime />
      {exploration.lead.id === 'srisk' && <Callout>{exploration.analysis.caveat}</Callout>}
      <div className="columns">
        <SectorShares />
        <LargestContributors />
      </div>
    </>
  );
}
