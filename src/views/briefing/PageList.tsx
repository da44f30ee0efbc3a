import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { ListBox, ListBoxItem, useDragAndDrop } from 'react-aria-components';
import { writeDay } from '../../charts/format';
import { type BriefingPage, withPageMoved } from '../../project/briefing';
import { changePages } from '../../state/briefings';
import { setOption } from '../../state/navigation';
import { isOutdated, labelOf } from './compose';
import type { Draft } from './draft';

interface Props {
  pages: BriefingPage[];
  drafts: (Draft | undefined)[];
  at: number;
}

function dateWords({ follows }: BriefingPage, draft: Draft | undefined): string {
  if (!draft) return 'Waiting for its figures';
  if (draft.failure) return 'No figures';
  return draft.date === undefined ? 'The data as it is' : `${follows ? 'Latest' : 'Fixed'}: ${writeDay(draft.date)}`;
}

export function PageList({ pages, drafts, at }: Props): ReactElement {
  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ 'application/x-tailwatch-page': String(key) })),
    onReorder: ({ keys: [id], target }) =>
      changePages((all) => {
        const before = all.filter((page) => page.id !== id).findIndex((page) => page.id === target.key);
        return before < 0 ? all : withPageMoved(all, String(id), before + Number(target.dropPosition === 'after'));
      }),
  });
  return (
    <ListBox
      className="card page-list"
      aria-label="Pages"
      selectionMode="single"
      selectionBehavior="replace"
      disallowEmptySelection
      selectedKeys={[pages[at].id]}
      onSelectionChange={([id]) => setOption('page', String(id), 'replace')}
      dragAndDropHooks={dragAndDropHooks}
    >
      {pages.map((page, i) => {
        const draft = drafts[i];
        const title = page.title ?? draft?.title ?? labelOf(page);
        return (
          <ListBoxItem key={page.id} id={page.id} textValue={title}>
            <span className="muted">{i + 1}</span>
            <span className="two-lines">
              <b className="clipped">{title}</b>
              <span className="muted small">{dateWords(page, draft)}</span>
            </span>
            {draft && (draft.failure || isOutdated(page, draft)) && (
              <TriangleAlert role="img" aria-label="Needs attention" />
            )}
          </ListBoxItem>
        );
      })}
    </ListBox>
  );
}
