import type { ReactNode } from 'react';
import { describeProblem, type Problem } from '../../dataset/input-error';
import { addFiles } from '../../state/opening';
import { Button } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { pickFiles } from './pick-files';

/** What the dataset lacks for a view, with the offer to add it. */
export function Lacking({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <Callout
      tone="warning"
      action={
        problems.some(({ awaitsCheck }) => !awaitsCheck) && (
          <Button onPress={() => pickFiles(addFiles)}>Add files…</Button>
        )
      }
    >
      {problems.map(({ cause, remedy }) => `${cause} ${remedy}`).join(' ')}
    </Callout>
  );
}

export function Refusal({ problem }: { problem: Problem | undefined }): ReactNode {
  return problem && <Callout tone="warning">{describeProblem(problem)}</Callout>;
}
