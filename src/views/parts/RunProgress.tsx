import type { ReactNode } from 'react';
import { isSketched } from '../../analyses/sketch';
import type { RunHandle } from '../../state/runs';
import { Button } from '../../ui/controls';

/** Nothing once the run is done. */
export function RunProgress({ run: { status, results, stop, resume } }: { run: RunHandle }): ReactNode {
  if (status === 'done' || status === 'failed') return null;
  const frames = results?.frames ?? [];
  const share = results?.progress ?? frames.filter((frame) => frame?.draft === false).length / (frames.length || 1);
  const stopped = status === 'stopped';
  const stage = stopped
    ? 'Stopped'
    : results?.progress !== undefined
      ? 'Estimating'
      : results && isSketched(results)
        ? 'Sharpening'
        : 'Computing';
  return (
    <span className="activity">
      <span className="muted small" role="status">
        {stage}
      </span>
      <progress aria-label="Progress" value={share} />
      <Button look="quiet" onPress={stopped ? resume : stop}>
        {stopped ? 'Resume' : 'Stop'}
      </Button>
    </span>
  );
}
