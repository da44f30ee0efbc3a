import { type ReactElement, useMemo } from 'react';
import { namesAt, type Results } from '../../../analyses/results';
import { withDefaults } from '../../../analyses/settings';
import { solvency } from '../../../analyses/solvency';
import { withLossSettings } from '../../../analyses/solvency/capital';
import { BARRIERS, type SolvencySettings } from '../../../analyses/solvency/settings';
import { useHistories } from '../../../state/histories';
import { setSetting, usePlace } from '../../../state/navigation';
import { useExploration } from '../../exploring/exploration';
import { useSideResults } from '../../exploring/side-results';
import { Notes } from '../../parts/Notes';
import { Lacking, Refusal } from '../../parts/Obstacles';
import { RunProgress } from '../../parts/RunProgress';
import { Waiting } from '../../shell/NoResults';
import { Slider } from '../Slider';
import { AgainstSrisk, FirmsAgainstSrisk } from './AgainstSrisk';
import { BarrierEffect } from './BarrierEffect';
import { FirmTable, WeekByWeek } from './MertonFigures';
import { Reported } from './Reported';

/** The run keeps these at their defaults and is revalued here, so that their sliders act at once. */
const { lgd: DEFAULT_LGD, confidence: DEFAULT_CONFIDENCE } = withDefaults(solvency, {});
const WISHES = [{ analysis: solvency, overrides: { lgd: DEFAULT_LGD, confidence: DEFAULT_CONFIDENCE } }];

function Sliders({ settings: { barrier, lgd, confidence } }: { settings: SolvencySettings }): ReactElement {
  const set = (key: string) => (value: number, entry: 'push' | 'replace') => setSetting(solvency, key, value, entry);
  return (
    <section className="card sliders" aria-label="Assumptions">
      <Slider
        label="Default barrier"
        value={barrier}
        range={[BARRIERS.minimum, BARRIERS.maximum, 0.01]}
        onChange={set('barrier')}
      />
      <Slider label="Loss given default" value={lgd} range={[0, 1, 0.01]} onChange={set('lgd')} />
      <Slider label="Confidence" value={confidence} range={[0.9, 0.999, 0.001]} onChange={set('confidence')} />
    </section>
  );
}

function Figures({ run, settings: { lgd, confidence } }: { run: Results; settings: SolvencySettings }): ReactElement {
  const { firmOf } = useExploration();
  const history = useMemo(
    () => withLossSettings(run, namesAt(run, 'firm').map(firmOf), { lgd, confidence }),
    [run, firmOf, lgd, confidence],
  );
  const side = useSideResults(history);
  return (
    <>
      <AgainstSrisk side={side} />
      <div className="columns">
        <BarrierEffect side={side} />
        <FirmsAgainstSrisk side={side} />
      </div>
      <WeekByWeek side={side} />
      <FirmTable side={side} />
    </>
  );
}

export function Solvency(): ReactElement {
  const { dataset } = useExploration();
  const changed = usePlace((place) => place.settings[solvency.id]);
  const settings = withDefaults(solvency, changed ?? {});
  const lacking = useMemo(() => solvency.lacks(dataset), [dataset]);
  const [run] = useHistories(WISHES);
  const shown = useMemo(() => (run?.results ? [run.results] : []), [run]);
  return (
    <>
      <Lacking problems={lacking} />
      {run && <Sliders settings={settings} />}
      <Refusal problem={run?.problem} />
      {run?.results ? (
        <Figures run={run.results} settings={settings} />
      ) : (
        run?.status === 'running' && <Waiting>Starting…</Waiting>
      )}
      {run && <RunProgress run={run} />}
      <Reported />
      <Notes shown={shown} />
    </>
  );
}
