import { CircleCheck, Info } from 'lucide-react';
import type { ReactElement } from 'react';
import { writeMoment } from '../../charts/format';
import type { Project } from '../../project/project';
import { fileCopyOf } from '../../state/file-copies';
import { useKeeping } from '../../state/keeping';
import { usePersistence } from '../../state/persistence';

function Line({ isSafe, children }: { isSafe: boolean | undefined; children: string }): ReactElement {
  return (
    <p className="safekeeping">
      {isSafe ? <CircleCheck className="good" /> : <Info />}
      {children}
    </p>
  );
}

/** How safe a project is: in this browser, and in a file. */
export function Safekeeping({ project }: { project: Project }): ReactElement {
  const isGranted = usePersistence((state) => state.isGranted);
  const isStored = useKeeping(({ unstored }) => !unstored.has(project.id));
  const copy = fileCopyOf(project);
  const storage = isGranted
    ? 'Persistent storage is granted: this browser keeps the project until its site data is cleared.'
    : 'Persistent storage is not granted: this browser may delete the project when it runs short of space, so save it to a file.';
  return (
    <>
      <Line isSafe={isStored && isGranted}>
        {isStored ? storage : 'This browser has not stored the latest changes.'}
      </Line>
      <Line isSafe={copy?.isCurrent}>
        {copy
          ? `Last saved to a file on ${writeMoment(copy.savedAt)}${copy.isCurrent ? '' : ', and changed since'}.`
          : 'Never saved to a file.'}
      </Line>
    </>
  );
}
