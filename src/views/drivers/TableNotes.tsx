import { type ReactElement, useMemo } from 'react';
import type { Results } from '../../analyses/results';
import { Notes } from '../parts/Notes';

/** What was assumed to make the table, and the caveats of each analysis in it. */
export function TableNotes({ notes, used }: { notes: string[]; used: Results[] }): ReactElement {
  const groups = useMemo(
    () =>
      [...new Set(used.map(({ analysis }) => analysis))].map((id) => used.filter(({ analysis }) => analysis === id)),
    [used],
  );
  return (
    <>
      {notes.length > 0 && (
        <ul className="muted small notes" aria-label="Assumed for the table">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      {groups.map((shown) => (
        <Notes key={shown[0].analysis} shown={shown} />
      ))}
    </>
  );
}
