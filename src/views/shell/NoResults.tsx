import type { ReactElement } from 'react';
import { whyEmpty } from '../../analyses/summaries/empty-results';
import { obstaclesOf } from '../../project/project';
import { go, usePlace } from '../../state/navigation';
import { addFiles } from '../../state/opening';
import type { RunHandle } from '../../state/runs';
import { useWorkspace } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { Problems } from '../../ui/overlays';
import type { Lead } from '../exploring/leads';
import { pickFiles } from '../parts/pick-files';
import { ViewLink } from '../parts/ViewLink';

export function Waiting({ children = 'Loading…' }: { children?: string }): ReactElement {
  return (
    <p className="muted waiting" role="status">
      {children}
    </p>
  );
}

function Halted({ run: { problem, resume }, analysis }: { run: RunHandle; analysis: string }): ReactElement {
  const settings = usePlace((place) => place.settings);
  const changed = Object.keys(settings[analysis] ?? {}).length > 0;
  return (
    <section className="card stack empty" role="alert">
      <h2>{problem ? 'There are no results' : 'The simulation was stopped'}</h2>
      {problem && <Problems problems={[problem]} />}
      <div className="cluster">
        <Button onPress={resume}>{problem ? 'Try again' : 'Resume'}</Button>
        {changed && (
          <Button onPress={() => go({ settings: { ...settings, [analysis]: {} } })}>
            Go back to the default settings
          </Button>
        )}
      </div>
    </section>
  );
}

/** Says why a view has nothing to show yet, and offers the remedy. */
export function NoResults({ run, lead }: { run: RunHandle | undefined; lead: Lead }): ReactElement {
  const open = useWorkspace((state) => state.open);
  if (!open) return <Waiting>Preparing the data…</Waiting>;
  const empty = run?.results && whyEmpty(run.results, open.project.name);
  if (run && !empty)
    return run.status === 'running' ? <Waiting>Starting…</Waiting> : <Halted run={run} analysis={lead.analysis.id} />;
  const problems = obstaclesOf(open.project.reading);
  const unsettled = problems.length > 0 || open.checks.some(({ state }) => state === 'set-aside');
  return (
    <section className="card stack empty">
      <h2>{unsettled ? 'The data has open questions' : 'This view needs more data'}</h2>
      <Problems
        problems={empty ? [empty] : problems.length > 0 || !open.dataset ? problems : lead.lacks(open.dataset)}
      />
      <div className="cluster">
        {!unsettled && (
          <Button look="primary" onPress={() => pickFiles(addFiles)}>
            Add files…
          </Button>
        )}
        <ViewLink to={{ view: 'data', options: { data: 'tables' } }}>
          {unsettled ? 'Settle them in the Data view' : 'See what was read'}
        </ViewLink>
      </div>
    </section>
  );
}
