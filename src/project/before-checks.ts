// Version 2 of the project file, and layout 1 of the browser's store, had suspects in place of checks.

import type { Conflict } from '../dataset/series-part';
import type { Edits, Reading } from './project';

interface EarlierReading {
  suspects?: (Conflict & { kind: string })[];
}

/** Only the conflicts are kept, as the checks find all other suspects again. */
export function upgradedReading<Rest>({
  suspects,
  ...rest
}: Rest & EarlierReading): Rest | (Rest & Pick<Reading, 'conflicts' | 'contracts'>) {
  if (!suspects) return rest as Rest;
  const conflicts = suspects
    .filter(({ kind }) => kind === 'conflict')
    .map(({ exclusion, message }) => ({ exclusion, message }));
  return { ...(rest as Rest), conflicts, contracts: [] };
}

/** The project keeps the values that it had, until its user answers the checks. */
export function upgradedEdits<Earlier extends Partial<Edits>>(edits: Earlier): Earlier {
  return edits.answers ? edits : { ...edits, corrections: [], answers: [], keepsValues: true };
}
