import { type ReactElement, useMemo } from 'react';
import { type Results, seriesOf, systemColumn } from '../../analyses/results';
import { isProvisional, within } from '../../analyses/summaries/cross-section';
import type { GroupStyle } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { describeProblem } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import { missing } from '../../numerics/vectors';
import { useChoice } from '../../state/navigation';
import { useRuns } from '../../state/runs';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { type Exploration, useAsOf, useExploration } from '../exploring/exploration';
import { scopeOf } from '../exploring/scope-of';
import { Figure } from '../figures/Figure';
import { groupsInScope, membersOf } from '../figures/group-series';
import { RunProgress } from '../parts/RunProgress';

const SETS = [
  ['industry', 'Banks and insurers'],
  ['sector', 'Lines of insurance'],
  ['region', 'Regions'],
] as const;

type SetName = (typeof SETS)[number][0];

function groupsOf(exploration: Exploration, set: SetName): GroupStyle[] {
  return groupsInScope(exploration, set).filter(({ name }) => set !== 'sector' || industryOf(name) === 'insurance');
}

/** Under a narrower scope, only the group's firms that are in it. */
function scopeFor(exploration: Exploration, level: SetName, name: string): string {
  const { dataset, history, ids } = exploration;
  if (history.settings.scope === 'all') return scopeOf(dataset.firms, level, name);
  return membersOf(exploration, level, name)
    .map((i) => `firm:${ids[i]}`)
    .join(',');
}

interface Part extends GroupStyle {
  results?: Results;
}

function Panel({
  parts,
  metric,
  title,
  subtitle,
}: {
  parts: Part[];
  metric: string;
  title: string;
  subtitle: string;
}): ReactElement {
  const {
    results: { dates },
    measure,
    crises,
  } = useExploration();
  const { date } = useAsOf();
  const about = measure(metric);
  const chart = useMemo(() => {
    const series = parts.map(({ label, color, results }) => ({
      label,
      color,
      ...(results ? seriesOf(results, systemColumn(metric)) : { values: missing(dates.length) }),
    }));
    return timeChart({
      dates,
      series,
      writer: about.writer,
      episodes: crises,
      asOf: date,
      height: metric === 'dip_unit' ? 280 : 220,
    });
  }, [parts, metric, dates, about, crises, date]);
  return (
    <Figure
      name={`stand-alone:${metric}`}
      {...{ title, subtitle, about, chart }}
      provisional={parts.some(({ results }) => !results || isProvisional(results))}
    />
  );
}

/** Each group as a system of its own: figures 8 to 10 of Kaserer and Klein (2016). */
export function StandAlone(): ReactElement {
  const exploration = useExploration();
  const sets = SETS.filter(([name]) => groupsOf(exploration, name).length > (name === 'industry' ? 0 : 1));
  const [set, setSet] = useChoice('alone', sets);
  const groups = useMemo(() => groupsOf(exploration, set), [exploration, set]);
  const runs = useRuns(
    groups.map(({ name }) => ({
      analysis: exploration.analysis,
      overrides: { scope: scopeFor(exploration, set, name) },
    })),
  );
  const parts = useMemo(() => {
    const { dates } = exploration.results;
    const period = { from: dates[0], to: dates.at(-1) };
    return groups.map((group, i) => ({ ...group, results: runs[i]?.results && within(runs[i].results, period) }));
  }, [exploration, groups, runs]);
  const pending = runs.findIndex((run) => run?.status === 'running' || run?.status === 'stopped');
  const imprecise = parts.filter(
    ({ results }) =>
      results && !isProvisional(results) && seriesOf(results, systemColumn('precision_met')).values.includes(0),
  );
  return (
    <>
      <div className="cluster">
        <Segmented label="Groups" value={set} options={sets} onChange={setSet} />
        <p className="muted small">Each group is a system of its own, with its own liabilities and threshold.</p>
        {runs[pending] && (
          <span className="cluster push small">
            {groups[pending].label} <RunProgress run={runs[pending]} />
          </span>
        )}
      </div>
      {runs.map(
        (run, i) =>
          run?.problem && (
            <Callout
              key={groups[i].name}
              tone="warning"
            >{`${groups[i].label}: ${describeProblem(run.problem)}`}</Callout>
          ),
      )}
      {imprecise.length > 0 && (
        <Callout tone="warning">
          Some weeks stopped before they reached the precision, and have wider margins:{' '}
          {imprecise.map(({ label }) => label).join(', ')}.
        </Callout>
      )}
      <Panel
        parts={parts}
        metric="dip_unit"
        title="Distress risk of each group alone"
        subtitle="Premium in basis points of the group’s own liabilities"
      />
      <div className="columns">
        <Panel
          parts={parts}
          metric="psd"
          title="Probability of the group’s distress"
          subtitle="Risk-neutral, within a year"
        />
        <Panel
          parts={parts}
          metric="etl"
          title="Loss in the group’s distress"
          subtitle="Expected, as a share of the group’s liabilities"
        />
      </div>
    </>
  );
}
