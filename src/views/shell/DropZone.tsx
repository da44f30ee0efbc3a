import './drop-zone.css';
import { FilePlus, FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { notifyFailure } from '../../state/notices';
import { addFiles, notOpened, openFiles } from '../../state/opening';
import { guarded } from '../../state/unfinished';
import { useWorkspace } from '../../state/workspace';
import { droppedFiles } from '../parts/pick-files';

type Target = 'open' | 'add';

const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
const targetOf = ({ target }: DragEvent): Target =>
  target instanceof Element && target.closest('.drop-add') ? 'add' : 'open';

/** Files can be dropped anywhere on the page. */
export function DropZone(): ReactNode {
  const [over, setOver] = useState<Target>();
  const project = useWorkspace((state) => state.open?.project);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(type, (event) => holdsFiles(event) && handle(event), { signal: listening.signal });
    // Else a drop just as the overlay appears under the pointer is refused.
    on('dragenter', (event) => event.preventDefault());
    on('dragover', (event) => {
      event.preventDefault();
      setOver(targetOf(event));
    });
    on('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(undefined));
    on('drop', (event) => {
      event.preventDefault();
      setOver(undefined);
      const transfer = event.dataTransfer as DataTransfer;
      guarded(notOpened(Array.from(transfer.files, ({ name }) => name)), droppedFiles(transfer)).then(
        targetOf(event) === 'add' ? addFiles : openFiles,
        notifyFailure('Reading the dropped files'),
      );
    });
    return () => listening.abort();
  }, []);
  if (!over) return null;
  return (
    <div className="drop-zone">
      <div data-over={over === 'open' || undefined}>
        <FolderOpen />
        <h2>Open as a new project</h2>
        <p className="muted">Workbooks, CSV files, a folder, a zip or a saved project</p>
      </div>
      {project && project.sources.length > 0 && (
        <div className="drop-add" data-over={over === 'add' || undefined}>
          <FilePlus />
          <h2>Add to “{project.name}”</h2>
        </div>
      )}
    </div>
  );
}
