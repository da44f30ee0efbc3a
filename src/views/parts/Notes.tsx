import { type ReactNode, useMemo } from 'react';
import { analysisNamed } from '../../analyses/registry';
import type { Results } from '../../analyses/results';
import { datedNotes } from '../../analyses/warnings';
import { writeDay } from '../../charts/format';
import { useExploration } from '../exploring/exploration';

/** The warnings of results other than the view's own, whose are in the bar. */
export function Notes({ shown }: { shown: Results[] }): ReactNode {
  const { firmOf } = useExploration();
  const notes = useMemo(() => {
    const dated = shown
      .flatMap((results) => datedNotes(results, writeDay))
      .map(({ firm, when, text }) => `${firm === undefined ? '' : `${firmOf(firm).name}, `}${when}: ${text}`);
    return [...new Set([...shown.flatMap(({ warnings }) => warnings), ...dated])];
  }, [shown, firmOf]);
  if (notes.length === 0) return null;
  return (
    <details className="card">
      <summary className="muted">
        {analysisNamed(shown[0].analysis).label}: caveats, and firms left out ({notes.length})
      </summary>
      <ul className="small notes">
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </details>
  );
}
