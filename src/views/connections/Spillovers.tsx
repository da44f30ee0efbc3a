import { type ReactElement, useMemo } from 'react';
import { type Results, SYSTEM } from '../../analyses/results';
import { withDefaults } from '../../analyses/settings';
import { spillover } from '../../analyses/spillover';
import { basketsOf } from '../../analyses/spillover/members';
import { lacksCaps, NO_CAPS } from '../../analyses/spillover/returns';
import type { SpilloverSettings } from '../../analyses/spillover/settings';
import { PERCENT, writeDay } from '../../charts/format';
import type { Dataset } from '../../dataset/dataset';
import { attempt } from '../../dataset/input-error';
import { positionOfLargest } from '../../numerics/order-statistics';
import { useHistories } from '../../state/histories';
import { setSetting, usePlace } from '../../state/navigation';
import { Segmented, Select } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { figuresOn, remarksOn, useSideResults, whyNoFigures } from '../exploring/side-results';
import { Notes } from '../parts/Notes';
import { Lacking, Refusal } from '../parts/Obstacles';
import { RunProgress } from '../parts/RunProgress';
import { Waiting } from '../shell/NoResults';
import { NetSpillovers, TotalSpillover } from './SpilloverHistory';
import { SpilloverNetwork } from './SpilloverNetwork';
import { SpilloverTable } from './SpilloverTable';
import { type Spilled, seriesIn } from './series';

const LEVELS = [
  ['industry', 'Industries'],
  ['sector', 'Sectors'],
  ['firm', 'Firms'],
] as const;

/** With more firms than this, the page takes the largest: more would not fit the default window well, or the eye. */
const MOST_FIRMS = 30;
const USUAL_FIRMS = 20;

/** The number of series at each level. A scope that the dataset lacks is left for the run to refuse. */
function countsOf(dataset: Dataset, scope: string): number[] {
  return (
    attempt(() => LEVELS.map(([between]) => basketsOf(dataset, { between, scope, largest: 0 }).length)).value ?? []
  );
}

function Headline({ spilled: { history, level, series, provisional } }: { spilled: Spilled }): ReactElement {
  const { date } = useAsOf();
  const figure = figuresOn(history, date);
  const total = figure('system', SYSTEM, 'spillover');
  if (Number.isNaN(total)) return <p className="lead">{whyNoFigures(history, date)}</p>;
  const nets = series.map(({ name }) => figure(level, name, 'net'));
  const [source, receiver] = [nets, nets.map((net) => -net)].map((values) => series[positionOfLargest(values)].label);
  const several = figure('system', SYSTEM, 'series') > 2;
  const isStable = figure('system', SYSTEM, 'largest_root') < 1;
  const remarks = remarksOn(history, date).join(' ');
  return (
    <>
      <p className={`lead ${provisional ? 'provisional' : ''}`}>
        In the {String(history.settings.window)} weeks to {writeDay(date)}, <b>{PERCENT.text(total)}</b> of the
        surprises in {level === 'industry' ? 'an' : 'a'} {level}’s volatility came from the other
        {several ? 's.' : '.'}
        {isStable && (
          <>
            {several ? ' The largest net source was ' : ' On balance, shocks passed from '}
            <b>{source}</b>
            {several ? ', and the largest net receiver ' : ' to '}
            <b>{receiver}</b>.
          </>
        )}
      </p>
      {remarks && <Callout tone="warning">{remarks}</Callout>}
    </>
  );
}

function Figures({ history }: { history: Results }): ReactElement {
  const exploration = useExploration();
  const side = useSideResults(history);
  const spilled = useMemo(() => {
    const settings = history.settings as SpilloverSettings;
    const source = lacksCaps(exploration.dataset, settings) ? `${side.source} ${NO_CAPS}` : side.source;
    return { ...side, source, level: settings.between, series: seriesIn(exploration, history) };
  }, [side, exploration, history]);
  const shown = useMemo(() => [history], [history]);
  return (
    <>
      <Headline spilled={spilled} />
      <div className="columns">
        <TotalSpillover spilled={spilled} />
        <NetSpillovers spilled={spilled} />
      </div>
      <div className={spilled.series.length > 3 ? 'stack' : 'columns'}>
        <SpilloverNetwork spilled={spilled} />
        <SpilloverTable spilled={spilled} />
      </div>
      <Notes shown={shown} />
    </>
  );
}

export function Spillovers(): ReactElement {
  const { dataset } = useExploration();
  const changed = usePlace((place) => place.settings[spillover.id]);
  const asked = withDefaults(spillover, changed ?? {});
  const lacking = useMemo(() => spillover.lacks(dataset), [dataset]);
  const counts = useMemo(() => countsOf(dataset, asked.scope), [dataset, asked.scope]);
  const levels = LEVELS.filter((_, i) => counts[i] >= 2);
  const between = levels.some(([level]) => level === asked.between) ? asked.between : (levels[0]?.[0] ?? asked.between);
  const firms = counts[2] ?? 0;
  const largest = between === 'firm' ? asked.largest || (firms > MOST_FIRMS ? USUAL_FIRMS : 0) : 0;
  const [run] = useHistories([{ analysis: spillover, overrides: { between, largest } }]);
  if (lacking.length > 0) return <Lacking problems={lacking} />;
  const sizes = [...new Set([10, USUAL_FIRMS, MOST_FIRMS, largest])].filter(
    (size) => size > 0 && (size < firms || size === largest),
  );
  const choices = [
    ...sizes.sort((a, b) => a - b).map((size) => [String(size), `The ${size} largest of ${firms}`] as const),
    ...(firms <= MOST_FIRMS ? [['0', `All ${firms}`] as const] : []),
  ];
  return (
    <>
      <div className="cluster">
        <Segmented
          label="Between"
          value={between}
          options={levels}
          onChange={(level) => setSetting(spillover, 'between', level)}
        />
        {between === 'firm' && choices.length > 1 && (
          <Select
            bare
            label="Firms"
            value={String(largest)}
            options={choices}
            onChange={(size) => setSetting(spillover, 'largest', Number(size))}
          />
        )}
        {largest > 0 && (
          <p className="muted small">Taken from each industry in turn. The scope in Settings chooses other firms.</p>
        )}
        {run && <RunProgress run={run} />}
      </div>
      {between !== asked.between && between === 'firm' && (
        <Callout>
          These firms do not fall into two industries or sectors, so spillovers are between single firms.
        </Callout>
      )}
      {lacksCaps(dataset, { ...asked, between }) && <Callout>{NO_CAPS}</Callout>}
      <Refusal problem={run?.problem} />
      {run?.results ? <Figures history={run.results} /> : run?.status === 'running' && <Waiting>Starting…</Waiting>}
    </>
  );
}
