import { type ReactElement, useMemo } from 'react';
import { SERIES } from '../../analyses/multifactor/settings';
import { type Results, seriesOf, systemColumn } from '../../analyses/results';
import { RATIO } from '../../charts/format';
import { NEUTRAL } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { describeProblem } from '../../dataset/input-error';
import { useHistories } from '../../state/histories';
import { useChoice, useOption, usePlace } from '../../state/navigation';
import { Button, Select } from '../../ui/controls';
import { measureIn, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { RunProgress } from '../parts/RunProgress';
import { useShockWishes } from './crash-wishes';
import { SHOCK_STYLES } from './shock-styles';

const BETA_COLORS: Record<string, string> = {
  beta_world: SHOCK_STYLES.world.color,
  beta_europe: SHOCK_STYLES.europe.color,
  beta_country: SHOCK_STYLES.domestic.color,
};

export function DynamicBetas({ results }: { results: Results }): ReactElement {
  const { dataset, firmOf, crises, sourceOf } = useExploration();
  const [selected] = usePlace((place) => place.firms);
  const options = [...new Set(results.traces?.map(({ name }) => name))]
    .map((id) => [id, firmOf(id).name] as const)
    .sort((a, b) => Number(b[0] === selected) - Number(a[0] === selected) || a[1].localeCompare(b[1]));
  const [firm, setFirm] = useChoice('betas', options);
  const chart = useMemo(() => {
    const traces = results.traces?.filter(({ name }) => name === firm) ?? [];
    if (traces.length === 0) return 'No firm has a fitted model.';
    const series = traces.map(({ metric, values }) => ({
      label: measureIn(dataset, results, metric).label,
      color: BETA_COLORS[metric] ?? NEUTRAL,
      values,
    }));
    return timeChart({ dates: [...traces[0].dates], series, writer: RATIO, episodes: crises, height: 260 });
  }, [dataset, results, firm, crises]);
  return (
    <Figure
      name="dynamic-betas"
      title="Dynamic betas"
      subtitle={`${firm === undefined ? 'Each firm' : firmOf(firm).name}, on each factor with the others held still; weekly over the estimation window`}
      about={measureIn(dataset, results, 'beta_world')}
      chart={chart}
      source={sourceOf([results])}
      provisional={false}
      controls={options.length > 0 && <Select label="Firm" value={firm} options={options} onChange={setFirm} />}
    />
  );
}

/** Each date takes as long as one day's simulation, so this waits to be asked too. */
export function CrashSeries(): ReactElement {
  const { dataset, crises, sourceOf } = useExploration();
  const [crashes, setCrashes] = useOption('crashes', ['one', 'series']);
  const [run] = useHistories(useShockWishes(crashes === 'series' ? SERIES : undefined).slice(0, 1));
  const results = run?.results;
  const figure = useMemo(() => {
    if (!results) return undefined;
    const about = measureIn(
      dataset,
      results,
      results.columns.some(({ metric }) => metric === 'srisk') ? 'srisk' : 'lrmes',
    );
    const series = [{ label: 'System', ...seriesOf(results, systemColumn(about.id)) }];
    return {
      about,
      source: sourceOf([results]),
      chart: timeChart({ dates: results.dates, series, writer: about.writer, episodes: crises, height: 240 }),
    };
  }, [dataset, results, crises, sourceOf]);
  return (
    <Figure
      name="crash-history"
      title="A world crash, date by date"
      subtitle={`${figure?.about.label ?? 'The system’s figure'} at each period’s end, from models fitted on the past only`}
      chart={run?.problem ? describeProblem(run.problem) : 'Every date takes as long as the one above.'}
      {...figure}
      provisional={run !== undefined && run.status !== 'done'}
      controls={
        run ? <RunProgress run={run} /> : <Button onPress={() => setCrashes('series')}>Simulate the series</Button>
      }
    />
  );
}
