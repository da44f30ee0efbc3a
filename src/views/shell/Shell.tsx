import { NoSectors } from '../parts/NoSectors';
import './shell.css';
import { type ReactElement, Suspense, useEffect, useMemo } from 'react';
import { analysisNamed } from '../../analyses/registry';
import { whyEmpty } from '../../analyses/summaries/empty-results';
import { useHistories } from '../../state/histories';
import { usePlace } from '../../state/navigation';
import type { RunHandle } from '../../state/runs';
import { useWorkspace } from '../../state/workspace';
import { Callout } from '../../ui/overlays';
import { LastDate } from '../../ui/PinButton';
import { type Exploration, ExplorationContext, explore } from '../exploring/exploration';
import { type Lead, useLead } from '../exploring/leads';
import { ALL_VIEWS } from './all-views';
import { Boundary } from './Boundary';
import { CheckCallout } from './CheckCallout';
import { DropZone } from './DropZone';
import { LeftOutFirms } from './LeftOutFirms';
import { Messages } from './Messages';
import { Navigation } from './Navigation';
import { NoResults, Waiting } from './NoResults';
import { ProjectBar } from './ProjectBar';
import { TimeBar } from './TimeBar';
import { UsDataOffer } from './UsDataOffer';

function useExplorationOf(lead: Lead, run: RunHandle | undefined): Exploration | undefined {
  const dataset = useWorkspace((state) => state.open?.dataset);
  const episodes = useWorkspace((state) => state.open?.project.edits.episodes);
  const exclusions = useWorkspace((state) => state.open?.project.edits.exclusions);
  const corrections = useWorkspace((state) => state.open?.project.edits.corrections);
  const checks = useWorkspace((state) => state.open?.checks);
  const from = usePlace((place) => place.period.from);
  const to = usePlace((place) => place.period.to);
  const history = run?.results;
  return useMemo(() => {
    if (!dataset || !history || !episodes || !exclusions || !corrections || !checks || whyEmpty(history, dataset.name))
      return undefined;
    return explore({ dataset, checks, lead, history, edits: { episodes, exclusions, corrections } }, { from, to });
  }, [dataset, lead, history, episodes, exclusions, corrections, checks, from, to]);
}

export function Shell(): ReactElement {
  const asked = usePlace((place) => place.view);
  const name = useWorkspace((state) => state.open?.project.name);
  const needsUsData = useWorkspace((state) => state.needsUsData);
  const view = ALL_VIEWS.find(({ id }) => id === asked) ?? ALL_VIEWS[0];
  const isOtherTab = usePlace((place) => view.otherTabs?.includes(place.options[view.id] ?? ''));
  const { lead, possible } = useLead(view.leads);
  const [run] = useHistories([{ analysis: lead.analysis }]);
  const exploration = useExplorationOf(lead, run);
  useEffect(() => {
    document.title = [view.label, name, 'Tailwatch'].filter(Boolean).join(' · ');
  }, [view, name]);

  useEffect(() => void scrollTo(0, 0), [view]);

  return (
    <ExplorationContext value={exploration}>
      <div className="shell">
        <Navigation current={view} />
        <header className="bars">
          <ProjectBar run={run} analysis={view.settings ? analysisNamed(view.settings) : lead.analysis} />
          {exploration && !view.ofData && (
            <TimeBar leads={view.leads || view.follows ? [] : possible} follows={view.follows} />
          )}
        </header>
        <main className="stack" id="content" tabIndex={-1}>
          <h1 className="unseen">{view.label}</h1>
          <Messages />
          {view.id !== 'data' && <CheckCallout />}
          {view.id !== asked && <Callout>The address names no view of Tailwatch, so the overview is shown.</Callout>}
          {exploration && view.bySector && <NoSectors />}
          <Boundary key={`${view.id} ${name}`}>
            <Suspense fallback={<Waiting />}>
              <LastDate value={view.ofData ? undefined : exploration?.results.dates.at(-1)}>
                {needsUsData ? (
                  <UsDataOffer />
                ) : view.ofData || exploration ? (
                  <view.Content />
                ) : (
                  <NoResults run={run} lead={lead} />
                )}
              </LastDate>
              {exploration && !view.ofData && !view.follows && !isOtherTab && <LeftOutFirms />}
            </Suspense>
          </Boundary>
        </main>
      </div>
      <DropZone />
    </ExplorationContext>
  );
}
