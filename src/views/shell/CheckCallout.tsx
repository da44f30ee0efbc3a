import type { ReactNode } from 'react';
import { counted, shortlist, someNames } from '../../basics/words';
import { isBlocking, isOpenFault } from '../../checks/answers';
import { placesOf } from '../../project/project';
import { useWorkspace } from '../../state/workspace';
import { Callout } from '../../ui/overlays';
import { subjectsOf } from '../exploring/check-remarks';
import { ViewLink } from '../parts/ViewLink';

/** Stands above every view of results while the data awaits an answer. */
export function CheckCallout(): ReactNode {
  const open = useWorkspace((state) => state.open);
  if (!open?.dataset) return null;
  const { project, checks, dataset } = open;
  const { goesOn } = project.reading;
  const { keepsValues } = project.edits;
  const awaited = checks.filter(keepsValues ? isOpenFault : isBlocking);
  const [count, subjects] = [counted(awaited.length, 'check'), someNames(subjectsOf(awaited, dataset))];
  const link = (text: string): ReactNode => <ViewLink to={{ view: 'data' }}>{text}</ViewLink>;
  return (
    <>
      {awaited.length > 0 && (
        <Callout tone="warning" action={link('See the checks')}>
          {keepsValues
            ? `This project shows the values that it was stored with. ${count} of the data would change its figures, through ${subjects}.`
            : `${count} of the data must be answered. Until then, values of ${subjects} are set aside.`}
        </Callout>
      )}
      {goesOn && (
        <Callout tone="warning" action={link('See why')}>
          The figures do without {shortlist(placesOf(project.reading), 3)}, which could not be read yet.
        </Callout>
      )}
    </>
  );
}
