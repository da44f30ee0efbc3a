export function quoted(text: string | number | undefined): string {
  const line = String(text ?? '').replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 59)}…` : line}"`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The first few that differ, and how many more there are. */
export function shortlist(items: Iterable<string>, most = 12): string {
  const all = [...new Set(items)];
  const shown = all.slice(0, most).join(', ');
  return all.length > most ? `${shown} and ${all.length - most} more` : shown;
}

export const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The first few names, and how many others there are. One other is named rather than counted. */
export function someNames(names: string[], most = 3): string {
  return listed(names.length > most + 1 ? [...names.slice(0, most), counted(names.length - most, 'other')] : names);
}
