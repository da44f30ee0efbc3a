import { ArrowDown, ArrowUp, Trash2 } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { type BriefingPage, withPageMoved } from '../../project/briefing';
import { changePage, changePages } from '../../state/briefings';
import { setOption } from '../../state/navigation';
import { Button, IconButton, Segmented } from '../../ui/controls';
import { DayEntry } from '../../ui/Entry';
import { Callout } from '../../ui/overlays';
import { Prose } from '../../ui/Prose';
import { PageView } from '../../ui/pack/PageView';
import { Waiting } from '../shell/NoResults';
import { fixedTo, isOutdated, labelOf, pageOf, placeOf, rulesText } from './compose';
import type { Draft } from './draft';
import { SourceLink } from './SourceLink';

const TIMES = [
  ['follows', 'Follows the latest data'],
  ['fixed', 'Fixed'],
] as const;

function PageDate({ page, draft }: { page: BriefingPage; draft: Draft | undefined }): ReactNode {
  const date = (page.follows ? undefined : placeOf(page).asOf) ?? draft?.date;
  if (draft && !draft.failure && date === undefined) return null;
  return (
    <>
      <Segmented
        label="The page’s date"
        value={page.follows ? 'follows' : 'fixed'}
        options={TIMES}
        onChange={(time) => {
          if (time === 'follows' && !page.follows) changePage(page.id, { follows: true });
          else if (time === 'fixed' && page.follows && date !== undefined) changePage(page.id, fixedTo(page, date));
        }}
      />
      <DayEntry
        label="The page’s week"
        value={date}
        onCommit={(day) => void changePage(page.id, day === undefined ? { follows: true } : fixedTo(page, day))}
      />
    </>
  );
}

function Sentences({ page, draft }: { page: BriefingPage; draft: Draft }): ReactElement {
  const { id, wording } = page;
  const over = rulesText(draft);
  const reword = (text: string): void => changePage(id, { wording: text === over ? undefined : { text, over } });
  const restore = <Button onPress={() => reword(over)}>Use the rules’ sentences</Button>;
  if (wording && isOutdated(page, draft)) {
    return (
      <>
        <Callout tone="warning">
          The figures have changed since you wrote these sentences, so the page shows the rules’ instead. Bring yours up
          to date, or drop them.
        </Callout>
        <Prose
          label="Your earlier sentences"
          value={wording.text}
          onCommit={(text) => changePage(id, { wording: { ...wording, text } })}
        />
        <div className="cluster">
          <Button onPress={() => reword(wording.text)}>Mine are up to date</Button>
          {restore}
        </div>
      </>
    );
  }
  return (
    <>
      <Prose
        label={over ? 'Sentences, written from the figures; one to a line' : 'Sentences'}
        value={wording?.text ?? over}
        onCommit={reword}
      />
      {wording && over && <div>{restore}</div>}
    </>
  );
}

interface Props {
  pages: BriefingPage[];
  at: number;
  draft: Draft | undefined;
  simulated: boolean;
}

export function PageEditor({ pages, at, draft, simulated }: Props): ReactElement {
  const page = pages[at];
  const { id } = page;
  function move(step: number): void {
    setOption('page', id, 'replace');
    changePages((all) => withPageMoved(all, id, at + step));
  }
  function remove(): void {
    setOption('page', (pages[at + 1] ?? pages[at - 1])?.id, 'replace');
    changePages((all) => all.filter((each) => each.id !== id));
  }
  return (
    <div className="stack">
      <div className="cluster">
        <PageDate {...{ page, draft }} />
        <SourceLink page={page} />
        <div className="cluster push">
          <IconButton icon={ArrowUp} label="Move the page up" isDisabled={at === 0} onPress={() => move(-1)} />
          <IconButton
            icon={ArrowDown}
            label="Move the page down"
            isDisabled={at === pages.length - 1}
            onPress={() => move(1)}
          />
          <IconButton icon={Trash2} label="Remove the page" onPress={remove} />
        </div>
      </div>
      {draft ? (
        <PageView page={pageOf(page, draft)} simulated={simulated} />
      ) : (
        <Waiting>Computing this page’s figures…</Waiting>
      )}
      <section className="card stack" aria-label="The page’s words">
        <Prose
          label="Title"
          oneLine
          value={page.title ?? ''}
          placeholder={draft?.title ?? labelOf(page)}
          onCommit={(text) => changePage(id, { title: text.trim() ? text : undefined })}
        />
        {draft && !draft.failure && (draft.sentences.length > 0 || page.wording) && <Sentences {...{ page, draft }} />}
        <Prose
          label="Notes, shown on the page"
          value={page.notes ?? ''}
          onCommit={(text) => changePage(id, { notes: text.trim() ? text : undefined })}
        />
      </section>
    </div>
  );
}
