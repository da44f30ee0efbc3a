import { SSF } from '@e965/xlsx';

/** What a cell's format says of its number. */
export type NumberKind = 'date' | 'percent' | 'plain';

/** The formats that a workbook need not spell out, East Asian and Thai ones included (ECMA-376, part 1, section 18.8.30). */
const BUILT_IN: [first: number, last: number, kind: NumberKind][] = [
  [9, 10, 'percent'],
  [14, 22, 'date'],
  [27, 36, 'date'],
  [45, 47, 'date'],
  [50, 58, 'date'],
  [67, 68, 'percent'],
  [71, 81, 'date'],
];

export function kindOfFormat(format: string): NumberKind {
  // A percent sign in quotation marks is only printed, and does not multiply.
  return SSF.is_date(format) ? 'date' : /[0#?] ?%/.test(format) ? 'percent' : 'plain';
}

/** The kind of each style, from the number of its format and the formats that the workbook spells out. */
export function kindsOfStyles(formatIds: number[], formatOf: (id: number) => string | undefined): NumberKind[] {
  const kinds = new Map<number, NumberKind>();
  for (const id of new Set(formatIds)) {
    const format = formatOf(id);
    const builtIn = BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'plain';
    kinds.set(id, format ? kindOfFormat(format) : builtIn);
  }
  return formatIds.map((id) => kinds.get(id) ?? 'plain');
}
