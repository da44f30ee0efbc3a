import type { ReactElement } from 'react';
import type { Dataset } from '../../dataset/dataset';
import type { Briefing } from '../../project/briefing';
import { go, setOption, usePlace } from '../../state/navigation';
import { Cover, PageView } from '../../ui/pack/PageView';
import { Presenter } from '../../ui/pack/Presenter';
import { Waiting } from '../shell/NoResults';
import { coverOf, pageOf } from './compose';
import type { Draft } from './draft';
import { SourceLink } from './SourceLink';

interface Props {
  briefing: Briefing;
  dataset: Dataset;
  drafts: (Draft | undefined)[];
  /** The cover is at 0. */
  at: number;
}

/** Its place is in the address, so that it is there again after a reload or a detour into a view. */
export function Presentation({ briefing, dataset, drafts, at }: Props): ReactElement {
  const { pages } = briefing;
  const [page, draft] = [pages[at - 1], drafts[at - 1]];
  function moveTo(next: number): void {
    const where = { present: next === 0 ? 'cover' : 'page', page: pages[Math.max(0, next - 1)].id };
    go({ options: { ...usePlace.getState().options, ...where } }, 'replace');
  }
  return (
    <Presenter
      at={at}
      last={pages.length}
      onMove={moveTo}
      onClose={() => setOption('present', undefined, 'replace')}
      actions={page && <SourceLink page={page} />}
    >
      {!page ? (
        <Cover pack={coverOf(briefing, dataset, drafts)} />
      ) : draft ? (
        <PageView key={page.id} page={pageOf(page, draft)} simulated={dataset.simulated} />
      ) : (
        <Waiting>Computing this page’s figures…</Waiting>
      )}
    </Presenter>
  );
}
