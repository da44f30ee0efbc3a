import { type ReactElement, useMemo } from 'react';
import { systemColumn } from '../../analyses/results';
import { LEVERAGE_CAUTION } from '../../analyses/srisk/metrics';
import { capitalLacks } from '../../analyses/srisk/needs';
import { rankFirms } from '../../analyses/summaries/ranking';
import { writeDay } from '../../charts/format';
import { industryOf } from '../../dataset/sectors';
import { toggleFirm, useChoice, usePlace } from '../../state/navigation';
import { Segmented, Select } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { useInsurersOnly } from '../exploring/use-insurers-only';
import { Figure } from '../figures/Figure';
import { firmBars, rankingTable } from '../figures/firm-bars';
import { GroupHistory } from '../figures/GroupHistory';
import { groupBars } from '../figures/group-bars';
import { splittingLevels } from '../figures/group-series';
import { Tile } from '../overview/Tile';
import { Lacking } from '../parts/Obstacles';
import { SampleCallout } from '../parts/SampleCallout';
import { CapitalSliders } from './CapitalSliders';

const MOST_BARS = 12;
const FORMS = [
  ['srisk', 'Amount'],
  ['srisk_to_assets', 'Over assets'],
  ['srisk_to_gdp', 'Over GDP'],
  ['lrmes', 'LRMES'],
] as const;

/** The forms that the results have at a level. */
function useForms(key: string, level: string): [string, ReactElement | undefined] {
  const { history } = useExploration();
  const forms = FORMS.filter(([id]) =>
    history.columns.some((column) => column.metric === id && column.level === level),
  );
  const [metric, setMetric] = useChoice(key, forms);
  return [
    metric,
    forms.length > 1 ? (
      <Segmented key="form" label="Form" value={metric} options={forms} onChange={setMetric} />
    ) : undefined,
  ];
}

function ByFirm(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const [metric, forms] = useForms('firms', 'firm');
  const [insurersOnly, who] = useInsurersOnly('top');
  const about = exploration.measure(metric);
  const chart = useMemo(() => {
    const all = rankFirms(now, exploration.ids, metric).filter(
      ({ id }) => !insurersOnly || industryOf(exploration.firmOf(id).sector) === 'insurance',
    );
    const top = all.filter(({ value }) => value > 0).slice(0, MOST_BARS);
    if (top.length === 0)
      return all.length > 0 ? 'None of these firms would lack capital.' : 'None of these firms has a figure this week.';
    return { ...firmBars(exploration, top, about, selected), table: () => rankingTable(exploration, all, about) };
  }, [exploration, now, metric, about, insurersOnly, selected]);
  return (
    <Figure
      name="shortfall-by-firm"
      title="By firm"
      subtitle={`${about.label}, ${writeDay(date)}; the table has every firm in the sample`}
      {...{ about, chart }}
      controls={
        <>
          {forms}
          {who}
        </>
      }
      onPick={toggleFirm}
    />
  );
}

function ByGroup(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const levels = splittingLevels(exploration);
  const [level, setLevel] = useChoice(
    'ranked',
    levels.toSorted(([a], [b]) => Number(b === 'country') - Number(a === 'country')),
  );
  const [metric, forms] = useForms('groups', level);
  const about = exploration.measure(metric);
  const chart = useMemo(
    () => groupBars(exploration, now, level, about, { most: MOST_BARS }),
    [exploration, now, level, about],
  );
  return (
    <Figure
      name="shortfall-by-group"
      title={`By ${level}`}
      subtitle={`${about.label}, ${writeDay(date)}`}
      {...{ about, chart }}
      controls={
        <>
          {forms}
          {levels.length > 1 && <Select bare label="Rank by" value={level} options={levels} onChange={setLevel} />}
        </>
      }
    />
  );
}

export function Shortfall(): ReactElement {
  const { dataset, lead, measure, history } = useExploration();
  const lacking = capitalLacks(dataset).filter(({ table }) => table !== 'gdp');
  const tiles = ['srisk', 'srisk_to_assets', 'srisk_to_gdp', 'lrmes', 'mes']
    .filter((id) => history.columns.some(({ metric }) => metric === id))
    .slice(0, 4);
  return (
    <>
      <Lacking problems={lacking} />
      <CapitalSliders />
      <SampleCallout />
      <div className="tiles">
        {tiles.map((metric) => (
          <Tile key={metric} label={measure(metric).label} column={systemColumn(metric)} />
        ))}
      </div>
      <div className="columns">
        <ByFirm />
        <ByGroup />
      </div>
      {lead.id === 'srisk' && <Callout>{LEVERAGE_CAUTION}</Callout>}
      <GroupHistory height={240} />
    </>
  );
}
