import { Check, ChevronDown } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Header, MenuItem, MenuSection } from 'react-aria-components';
import { EXAMPLE_INFO } from '../../dataset/example';
import { EXAMPLE_ID } from '../../project/example-id';
import { NO_EDITS } from '../../project/project';
import { US_FINANCIALS } from '../../project/us-financials';
import { useKeeping } from '../../state/keeping';
import { notifyFailure } from '../../state/notices';
import { saveProject } from '../../state/saving';
import { deleteProject, freeName, renameProject, switchTo, useWorkspace } from '../../state/workspace';
import { ConfirmDialog } from '../../ui/ConfirmDialog';
import { Button } from '../../ui/controls';
import { download } from '../../ui/download';
import { NameDialog } from '../../ui/NameDialog';
import { Menu } from '../../ui/overlays';
import { Safekeeping } from './Safekeeping';

export function ProjectMenu(): ReactElement {
  const project = useWorkspace((state) => state.open?.project);
  const shown = useWorkspace(({ open, needsUsData }) => (needsUsData ? US_FINANCIALS.name : open?.project.name));
  const { stored, unstored } = useKeeping();
  const [dialog, setDialog] = useState<'rename' | 'delete'>();
  const close = (): void => setDialog(undefined);
  const latestFirst = stored.toSorted((a, b) => b.savedAt - a.savedAt);
  const names = new Map(
    [{ id: EXAMPLE_ID, name: EXAMPLE_INFO.name }, ...latestFirst, ...unstored.values()].map(({ id, name }) => [
      id,
      name,
    ]),
  );
  const own = project !== undefined && project.id !== EXAMPLE_ID;
  return (
    <>
      <Menu
        trigger={
          <Button look="quiet project" aria-label={`Project: ${shown ?? 'loading'}`}>
            <span className="clipped">{shown ?? 'Loading…'}</span>
            <ChevronDown />
          </Button>
        }
      >
        <MenuSection>
          <Header>Projects in this browser</Header>
          {[...names].map(([id, name]) => (
            <MenuItem key={id} textValue={name} onAction={() => void switchTo(id)}>
              <span className="clipped">{name}</span>
              {id === project?.id && <Check className="push" />}
            </MenuItem>
          ))}
        </MenuSection>
        <MenuSection aria-label="This project">
          {project && (own || project.edits !== NO_EDITS) && (
            <Header>
              <Safekeeping project={project} />
            </Header>
          )}
          <MenuItem isDisabled={!project} onAction={() => project && void saveProject(project, download)}>
            Save to a file
          </MenuItem>
          <MenuItem isDisabled={!own} onAction={() => setDialog('rename')}>
            Rename…
          </MenuItem>
          <MenuItem isDisabled={!own} onAction={() => setDialog('delete')}>
            Delete…
          </MenuItem>
        </MenuSection>
      </Menu>
      {project && dialog === 'rename' && (
        <NameDialog
          title="Rename the project"
          action="Rename"
          name={project.name}
          onName={(name) => name !== project.name && void renameProject(project.id, freeName(name))}
          onClose={close}
        />
      )}
      {project && dialog === 'delete' && (
        <ConfirmDialog
          action="Delete"
          name={project.name}
          onConfirm={() => void deleteProject(project.id).catch(notifyFailure('Deleting the project'))}
          onClose={close}
        >
          Its data, edits and results are removed from this browser, for good. Your own files are not touched.
        </ConfirmDialog>
      )}
    </>
  );
}
