import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useStoreSpeed } from '../../state/database';
import { useDeployment } from '../../state/deployment';
import { useKeeping } from '../../state/keeping';
import { dismiss, useNotices } from '../../state/notices';
import { useOpening } from '../../state/opening';
import { saveProject } from '../../state/saving';
import { useWorkspace } from '../../state/workspace';
import { Button, IconButton } from '../../ui/controls';
import { download } from '../../ui/download';
import { Callout, Dialog, Problems } from '../../ui/overlays';

function Refusal(): ReactNode {
  const refusal = useOpening((state) => state.refusal);
  const name = useWorkspace((state) => state.open?.project.name);
  if (!refusal) return null;
  const { problems, review } = refusal;
  const close = (): void => useOpening.setState({ refusal: undefined });
  return (
    <Dialog alert title={review ? 'These files need your attention' : 'Nothing was opened'} onClose={close}>
      <Problems problems={problems} />
      {name && <p className="muted">“{name}” stays as it was.</p>}
      <div className="cluster">
        {review && (
          <Button
            look="primary"
            onPress={() => {
              close();
              review();
            }}
          >
            Review the tables
          </Button>
        )}
        <Button onPress={close}>{review ? 'Leave them' : 'OK'}</Button>
      </div>
    </Dialog>
  );
}

function StorageFailure(): ReactNode {
  const { failure: refusal, unstored } = useKeeping();
  const isSlow = useStoreSpeed((state) => state.isSlow);
  const failure = isSlow ? 'This browser’s storage is slow to open.' : refusal;
  if (!failure) return null;
  if (unstored.size === 0) {
    return isSlow ? (
      <Callout>{failure} Your projects will appear as soon as it answers.</Callout>
    ) : (
      <Callout tone="warning">{failure} What you open here lasts only while this tab is open.</Callout>
    );
  }
  return [...unstored.values()].map((project) => (
    <Callout
      key={project.id}
      tone="warning"
      action={<Button onPress={() => void saveProject(project, download)}>Save to a file</Button>}
    >
      {failure} “{project.name}” is whole in this tab; save it to a file before you close or reload the page.
    </Callout>
  ));
}

function NewerBuild(): ReactNode {
  if (!useDeployment((state) => state.isOutdated)) return null;
  return (
    <Callout action={<Button onPress={() => location.reload()}>Reload</Button>}>
      A new version of Tailwatch is available. This tab goes on working with the one that it has; reload when it suits
      you.
    </Callout>
  );
}

export function Messages(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="stack messages" aria-live="polite">
      <StorageFailure />
      <NewerBuild />
      {notices.map((notice) => (
        <Callout
          key={notice.text}
          tone={notice.tone === 'info' ? 'info' : 'warning'}
          action={<IconButton icon={X} label="Dismiss" onPress={() => dismiss(notice)} />}
        >
          {notice.text}
        </Callout>
      ))}
      <Refusal />
    </div>
  );
}
