import { type ReactElement, useMemo, useState } from 'react';
import { FIRST_INDEX } from '../../analyses/market/market';
import { multifactor } from '../../analyses/multifactor';
import { indicesOf, possibleShocks } from '../../analyses/multifactor/indices';
import { writeDay } from '../../charts/format';
import { type Day, indexOnOrBefore, isoDay, parseIsoDay } from '../../dataset/calendar';
import { describeProblem } from '../../dataset/input-error';
import { useHistories } from '../../state/histories';
import { setOption, usePlace } from '../../state/navigation';
import { Button } from '../../ui/controls';
import { DayEntry } from '../../ui/Entry';
import { Callout, Problems } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { Notes } from '../parts/Notes';
import { RunProgress } from '../parts/RunProgress';
import { CrashSeries, DynamicBetas } from './CrashHistories';
import { CrashTiles, DomesticShortfall, ShocksCompared } from './CrashResults';
import { useCrashWishes } from './crash-wishes';
import { ModelTable } from './FittedModels';
import { type Outcome, SHOCK_STYLES } from './shock-styles';

export function CrashSimulation(): ReactElement {
  const { dataset } = useExploration();
  const { date: asOf } = useAsOf();
  const asked = parseIsoDay(usePlace((place) => place.options.crash) ?? '');
  const changed = usePlace((place) => place.settings[multifactor.id]);
  const [typed, setTyped] = useState<Day>();
  const runs = useHistories(useCrashWishes());
  const lacking = useMemo(() => multifactor.lacks(dataset), [dataset]);
  const outcomes = useMemo(
    () =>
      runs.flatMap((run): Outcome[] =>
        run?.status === 'done' && run.results
          ? [{ ...SHOCK_STYLES[String(run.results.settings.shock)], results: run.results }]
          : [],
      ),
    [runs],
  );
  if (lacking.length > 0) {
    return (
      <section className="card empty">
        <Problems problems={lacking} />
      </section>
    );
  }
  const days = dataset.tables.indices?.dates ?? [];
  const day = typed ?? days[indexOnOrBefore(days, asOf)] ?? asOf;
  const pending = runs.find((run) => run?.status === 'running' || run?.status === 'stopped');
  const problems = new Set(runs.flatMap((run) => (run?.problem ? describeProblem(run.problem) : [])));
  const absent = [
    ['europe', 'European'],
    ['domestic', 'domestic'],
  ].flatMap(([shock, word]) => (possibleShocks(dataset).some((each) => each === shock) ? [] : word));
  const market = String(changed?.market ?? FIRST_INDEX);
  const world =
    market === FIRST_INDEX || dataset.tables.indices?.columns.has(market) ? indicesOf(dataset, market).world : market;
  const shown = typed ?? asked ?? day;
  return (
    <>
      <section className="card stack" aria-label="The simulation">
        <p>
          Each firm’s loss in a six-month crash of the world’s, Europe’s or its own country’s market, simulated with
          betas that move along the way (Engle, Jondeau and Rockinger 2013). It is heavy, so it runs for one day at a
          time.
        </p>
        <p className="muted small">
          “{world}” stands for the world.
          {absent.length > 0 &&
            ` There is no index for a ${absent.join(' or ')} crash: that needs one named “europe”, or named as the firms’ countries.`}
        </p>
        <div className="cluster">
          <DayEntry label="Day to simulate" value={shown} onCommit={(next) => void setTyped(next)} />
          <Button
            look={shown === asked ? '' : 'primary'}
            isDisabled={shown === asked}
            onPress={() => setOption('crash', isoDay(shown))}
          >
            Simulate
          </Button>
          {asked !== undefined && day !== asked && typed === undefined && (
            <Button look="quiet" onPress={() => setOption('crash', isoDay(day))}>
              Simulate {writeDay(day)} instead
            </Button>
          )}
          {pending && <RunProgress run={pending} />}
        </div>
      </section>
      {[...problems].map((problem) => (
        <Callout key={problem} tone="warning">
          {problem}
        </Callout>
      ))}
      {outcomes.length > 0 && (
        <>
          <CrashTiles outcomes={outcomes} />
          <Notes shown={outcomes.map(({ results }) => results)} />
          <ShocksCompared outcomes={outcomes} />
          <DomesticShortfall outcomes={outcomes} />
          <DynamicBetas results={outcomes[0].results} />
          <ModelTable results={outcomes[0].results} />
          <CrashSeries />
        </>
      )}
    </>
  );
}
