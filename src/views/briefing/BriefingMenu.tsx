import { Check, ChevronDown, Plus } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { MenuItem, MenuSection } from 'react-aria-components';
import { writeDay } from '../../charts/format';
import { weekEnding } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { type BriefingPage, DEFAULT_TITLE } from '../../project/briefing';
import { newId } from '../../project/project';
import { changeBriefing, changeBriefings, changePages, useBriefing, useBriefings } from '../../state/briefings';
import { setOption, usePlace } from '../../state/navigation';
import { Button } from '../../ui/controls';
import { NameDialog } from '../../ui/NameDialog';
import { Menu } from '../../ui/overlays';
import { ViewLink } from '../parts/ViewLink';
import { labelOf } from './compose';
import { standardPages } from './standard';

function addPages(added: BriefingPage[]): void {
  changePages((pages) => [...pages, ...added]);
  setOption('page', added[0].id, 'replace');
}

function addBriefing(title: string, pages: BriefingPage[]): void {
  const id = newId();
  changeBriefings((briefings) => [...briefings, { id, title, pages }]);
  setOption('briefing', id);
}

export function BriefingMenu(): ReactElement {
  const [briefings, briefing] = [useBriefings(), useBriefing()];
  const [naming, setNaming] = useState<'new' | 'rename' | 'copy'>();
  const title = briefing?.title ?? DEFAULT_TITLE;
  const dialogs = {
    new: { title: 'A new briefing', action: 'Create', onName: (name: string) => addBriefing(name, []) },
    copy: {
      title: 'A copy of this briefing',
      action: 'Copy',
      name: `${title} (copy)`,
      onName: (name: string) => addBriefing(name, briefing?.pages ?? []),
    },
    rename: {
      title: 'The briefing’s title',
      action: 'Rename',
      name: title,
      onName: (name: string) => changeBriefing((own) => ({ ...own, title: name })),
    },
  };
  return (
    <>
      <Menu
        trigger={
          <Button look="quiet briefing-title" aria-label={`Briefing: ${title}`}>
            <span className="clipped">{title}</span>
            <ChevronDown />
          </Button>
        }
      >
        {briefings.length > 1 && (
          <MenuSection aria-label="Briefings">
            {briefings.map((each) => (
              <MenuItem key={each.id} textValue={each.title} onAction={() => setOption('briefing', each.id)}>
                <span className="clipped">{each.title}</span>
                {each === briefing && <Check />}
              </MenuItem>
            ))}
          </MenuSection>
        )}
        <MenuSection aria-label="Actions">
          <MenuItem onAction={() => setNaming('rename')}>Rename…</MenuItem>
          <MenuItem isDisabled={!briefing} onAction={() => setNaming('copy')}>
            Make a copy…
          </MenuItem>
          <MenuItem onAction={() => setNaming('new')}>New briefing…</MenuItem>
          <MenuItem
            isDisabled={!briefing}
            onAction={() => changeBriefings((all) => all.filter((each) => each !== briefing))}
          >
            Delete this briefing
          </MenuItem>
        </MenuSection>
      </Menu>
      {naming && <NameDialog {...dialogs[naming]} onClose={() => setNaming(undefined)} />}
    </>
  );
}

export function AddPages({ dataset }: { dataset: Dataset }): ReactElement {
  const fresh = (): BriefingPage[] => standardPages(dataset, usePlace.getState());
  return (
    <Menu
      trigger={
        <Button>
          <Plus />
          Add pages
        </Button>
      }
    >
      <MenuSection aria-label="All">
        <MenuItem onAction={() => addPages(fresh())}>The standard pack</MenuItem>
      </MenuSection>
      <MenuSection aria-label="One page">
        {fresh().map((page) => (
          <MenuItem key={labelOf(page)} onAction={() => addPages(fresh().filter(({ shows }) => shows === page.shows))}>
            {labelOf(page)}
          </MenuItem>
        ))}
      </MenuSection>
    </Menu>
  );
}

/** What an empty briefing shows. */
export function Start({ dataset }: { dataset: Dataset }): ReactElement {
  const date = usePlace(({ asOf, period }) => asOf ?? period.to);
  return (
    <section className="card stack empty">
      <h2>A pack for the committee</h2>
      <p>
        The standard pack has key messages, a table of risk levels and trends, the history, sectors, firms and capital,
        and an annex. Its sentences are written from the figures, and you can edit them.
      </p>
      <div className="cluster">
        <Button look="primary" onPress={() => addPages(standardPages(dataset, usePlace.getState()))}>
          Make the standard pack
        </Button>
        <span className="muted">
          {date === undefined ? 'It follows the latest data.' : `As of the week to ${writeDay(weekEnding(date))}.`}
        </span>
      </div>
      <p className="muted">
        Or build your own: the pin on any chart or table, as in the{' '}
        <ViewLink to={{ view: 'overview' }}>Overview</ViewLink>, adds it as a page with its period, firms and settings.
      </p>
    </section>
  );
}
