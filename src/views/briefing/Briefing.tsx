import './briefing.css';
import { Play, Redo2, Undo2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import type { BriefingPage } from '../../project/briefing';
import { redo, undo, useBriefing, useUndoable } from '../../state/briefings';
import { setOption, usePlace } from '../../state/navigation';
import { useWorkspace } from '../../state/workspace';
import { Button, IconButton } from '../../ui/controls';
import { useLead } from '../exploring/leads';
import { NoResults } from '../shell/NoResults';
import { AddPages, BriefingMenu, Start } from './BriefingMenu';
import { Dates } from './Dates';
import { ExportMenu } from './ExportMenu';
import { PageEditor } from './PageEditor';
import { PageList } from './PageList';
import { Presentation } from './Presentation';
import { useDrafts, useSupply } from './use-drafts';

const NO_PAGES: BriefingPage[] = [];

function UndoButtons(): ReactElement {
  const { canUndo, canRedo } = useUndoable();
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const typing = event.target instanceof Element && event.target.closest('input, textarea, [role=dialog]');
      const key = event.key.toLowerCase();
      if (typing || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? redo : undo)();
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <IconButton icon={Undo2} label="Undo" isDisabled={!canUndo} onPress={undo} />
      <IconButton icon={Redo2} label="Redo" isDisabled={!canRedo} onPress={redo} />
    </>
  );
}

export default function Briefing(): ReactElement {
  const dataset = useWorkspace(({ open }) => open?.dataset);
  const { lead, possible } = useLead();
  const briefing = useBriefing();
  const { page: chosen, present } = usePlace((place) => place.options);
  const pages = briefing?.pages ?? NO_PAGES;
  const at = Math.max(
    0,
    pages.findIndex(({ id }) => id === chosen),
  );
  const supply = useSupply();
  const drafts = useDrafts(pages, pages[at], supply);
  if (!dataset || (possible.length === 0 && pages.length === 0)) return <NoResults run={undefined} lead={lead} />;
  const filled = briefing && pages.length > 0;
  return (
    <>
      <div className="cluster">
        <BriefingMenu />
        <UndoButtons />
        {filled && (
          <div className="cluster push">
            <AddPages dataset={dataset} />
            <Dates drafts={drafts} />
            <ExportMenu {...{ briefing, dataset }} />
            <Button look="primary" onPress={() => setOption('present', at === 0 ? 'cover' : 'page')}>
              <Play />
              Present
            </Button>
          </div>
        )}
      </div>
      {filled ? (
        <div className="briefing">
          <PageList {...{ pages, drafts, at }} />
          {!present && (
            <PageEditor key={pages[at].id} {...{ pages, at }} draft={drafts[at]} simulated={dataset.simulated} />
          )}
          {present && <Presentation {...{ briefing, dataset, drafts }} at={present === 'cover' ? 0 : at + 1} />}
        </div>
      ) : (
        <Start dataset={dataset} />
      )}
    </>
  );
}
