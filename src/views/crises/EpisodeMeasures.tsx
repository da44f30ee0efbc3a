import { type ReactElement, useMemo } from 'react';
import { type Column, seriesOf, systemColumn } from '../../analyses/results';
import { isProvisional, within } from '../../analyses/summaries/cross-section';
import type { FigureTable } from '../../charts/figure';
import { meanOfKnown } from '../../numerics/vectors';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { periodOf } from '../exploring/episode-choice';
import { useExploration } from '../exploring/exploration';
import { distinct, MissingMeasures, useFirmMeasures, usePendingRun } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { groupsInScope } from '../figures/group-series';
import { RunProgress } from '../parts/RunProgress';
import { episodeRows } from './episode-rows';

/** Every analysis's view of each episode. */
export function EpisodeMeasures(): ReactElement {
  const exploration = useExploration();
  const all = useFirmMeasures();
  const pending = usePendingRun();
  const options = [
    ['all', 'All firms'] as const,
    ...groupsInScope(exploration, 'industry').map(({ name, label }) => [name, label] as const),
  ];
  const [who, setWho] = useChoice('of', options);
  const chart = useMemo(() => {
    const measures = distinct(all).filter(({ levels }) => levels.includes('system') && levels.includes('industry'));
    const columnOf = (metric: string): Column =>
      who === 'all' ? systemColumn(metric) : { level: 'industry', name: who, metric };
    const rows = episodeRows(exploration).map(({ label, episode }) => [
      label,
      ...measures.map(({ id, history }) =>
        meanOfKnown(seriesOf(within(history, periodOf(episode)), columnOf(id)).values),
      ),
    ]);
    return { table: (): FigureTable => ({ columns: [{ label: 'Episode' }, ...measures], rows }) };
  }, [exploration, all, who]);
  const histories = [...new Set(all.map(({ history }) => history))];
  return (
    <>
      <MissingMeasures />
      {pending && (
        <div className="cluster">
          <span className="muted">More measures are on their way.</span>
          <RunProgress run={pending} />
        </div>
      )}
      <Figure
        name="episode-measures"
        title="Episodes by every measure"
        subtitle="Means over the dates of each measure that fall in the episode: weeks, ends of quarters, or the one day of a crash simulation"
        chart={chart}
        source={exploration.sourceOf(histories)}
        provisional={pending !== undefined || histories.some(isProvisional)}
        controls={options.length > 2 && <Segmented label="Firms" value={who} options={options} onChange={setWho} />}
      />
    </>
  );
}
