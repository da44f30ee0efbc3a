import { type ReactElement, useMemo } from 'react';
import { lcvar } from '../../analyses/lcvar';
import { ABSENT } from '../../analyses/lcvar/cautions';
import type { Results } from '../../analyses/results';
import { withDefaults } from '../../analyses/settings';
import { writeNumber } from '../../charts/format';
import { indexOnOrBefore } from '../../dataset/calendar';
import { DEPENDENCE_MODELS } from '../../models/copula/dependence';
import { setSetting, usePlace } from '../../state/navigation';
import { type Run, useRuns } from '../../state/runs';
import { Segmented, Select } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { COMPUTING } from '../exploring/side-results';
import { Notes } from '../parts/Notes';
import { Lacking, Refusal } from '../parts/Obstacles';
import { RunProgress } from '../parts/RunProgress';
import { Waiting } from '../shell/NoResults';
import { Absentees } from './Absentees';
import { Backtests } from './Backtests';
import { hasMetric, KINDS, MODEL_LABELS } from './forecasts';
import { Holdings } from './Holdings';
import { Exceedances, Headline, Parts } from './Losses';
import { TailDependence } from './TailDependence';
import { Families, FirstTree } from './Vine';

const STOPPED = 'The run was stopped before this month was forecast.';
const CONFIDENCES = [0.9, 0.95, 0.975, 0.99];

function Figures({ results, status }: { results: Results } & Pick<Run, 'status'>): ReactElement {
  const { sourceOf } = useExploration();
  const { date } = useAsOf();
  const day = results.dates[Math.max(0, indexOnOrBefore(results.dates, date))];
  const shown = useMemo(() => [results], [results]);
  const absent = Object.entries(ABSENT).flatMap(([metric, text]) => (hasMetric(results, metric) ? [] : text));
  const lacks = KINDS.flatMap(({ metric, kind }) => (hasMetric(results, metric) ? [] : `No ${kind} part.`));
  const forecasts = {
    results,
    day,
    provisional: status !== 'done',
    waiting: status === 'stopped' ? STOPPED : COMPUTING,
    source: [sourceOf(shown), ...lacks].join(' '),
  };
  return (
    <>
      <Headline forecasts={forecasts} />
      <Absentees forecasts={forecasts} />
      {absent.length > 0 && <Callout>{absent.join(' ')}</Callout>}
      <Exceedances forecasts={forecasts} />
      <div className="columns">
        <Parts forecasts={forecasts} />
        <Backtests forecasts={forecasts} />
      </div>
      <div className="columns">
        <FirstTree forecasts={forecasts} />
        <Families forecasts={forecasts} />
      </div>
      <TailDependence forecasts={forecasts} />
      <Notes shown={shown} />
    </>
  );
}

export default function Portfolio(): ReactElement {
  const { dataset } = useExploration();
  const period = usePlace((place) => place.period);
  const changed = usePlace((place) => place.settings[lcvar.id]);
  const settings = withDefaults(lcvar, changed ?? {});
  const lacking = useMemo(() => lcvar.lacks(dataset), [dataset]);
  const [run] = useRuns([{ analysis: lcvar, overrides: lcvar.batching?.settingsFor(settings, period) }]);
  if (lacking.length > 0) return <Lacking problems={lacking} />;
  const { scope, amounts, confidence, dependence } = settings;
  return (
    <>
      <section className="card cluster" aria-label="The portfolio" data-items>
        <Holdings {...{ scope, amounts }} />
      </section>
      <div className="cluster">
        <Segmented
          label="Dependence"
          value={dependence}
          options={DEPENDENCE_MODELS.map((model) => [model, MODEL_LABELS[model]] as const)}
          onChange={(model) => setSetting(lcvar, 'dependence', model)}
        />
        <Select
          label="Confidence"
          value={String(confidence)}
          options={[...new Set([...CONFIDENCES, confidence])].map((each) => [
            String(each),
            `${writeNumber(100 * each, 0, 3)}%`,
          ])}
          onChange={(level) => setSetting(lcvar, 'confidence', Number(level))}
        />
        {period.from === undefined && changed?.start === undefined && (
          <span className="muted small">The last twelve months. Choose a period in the bar for other days.</span>
        )}
        {run && <RunProgress run={run} />}
      </div>
      <Refusal problem={run?.problem} />
      {run?.results ? (
        <Figures results={run.results} status={run.status} />
      ) : (
        run?.status === 'running' && <Waiting>Starting…</Waiting>
      )}
    </>
  );
}
