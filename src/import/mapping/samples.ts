import type { Cell } from '../decode/grid';
import type { ColumnReport, Sample } from '../report';
import { outlineOf } from '../table/outline';
import type { Sheet } from '../table/sheet';

const SAMPLES = 3;
const LONGEST = 60;

/** The first few positions that pass a test. */
export function firstPositions(length: number, wanted: (at: number) => boolean): number[] {
  const positions: number[] = [];
  for (let at = 0; at < length && positions.length < SAMPLES; at++) if (wanted(at)) positions.push(at);
  return positions;
}

export const writtenAs = (cell: Cell): string => String(cell).slice(0, LONGEST);

/** A column's first cells, each with what `readAt` makes of it. */
export function samplesOf(cells: Cell[], readAt?: (at: number) => Sample['read']): Sample[] {
  return firstPositions(cells.length, (at) => cells[at] !== undefined).map((at) => {
    const [written, read] = [writtenAs(cells[at]), readAt?.(at)];
    return read === undefined ? { written } : { written, read };
  });
}

/** The columns of a table that could not be read, so that the user can say what they are. */
export function unreadColumns(sheet: Sheet): ColumnReport[] {
  const { top, columns } = outlineOf(sheet);
  const rows = sheet.rows.slice(top + 1, top + 1 + 10 * SAMPLES);
  return columns.map(({ heading, position }) => ({ heading, samples: samplesOf(rows.map((row) => row[position])) }));
}
