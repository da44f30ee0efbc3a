import { lazily } from '../../basics/lazily';
import { shortId } from '../series/describe';
import { nameKey } from '../vocabulary/names';
import type { Work } from '../work';
import { isWord } from './record-table';

/** Whether another table has this name or code in its first rows, or is called so. */
export type IsInUse = (name: string) => boolean;

/** Enough for stacked headings, and for the first firms of a long table. */
const FIRST_ROWS = 12;

const keyOf = (name: string): string => nameKey(shortId(name, new Set())).key;

/** The names are gathered when first asked for: most lists of firms leave no doubt about their ids. */
export function namesInUse(works: Work[]): (name: string, asking: Work) => boolean {
  const users = lazily((): Map<string, Set<Work>> => {
    const found = new Map<string, Set<Work>>();
    for (const work of works) {
      for (const name of new Set([
        ...work.source.path,
        ...work.sheet.rows.slice(0, FIRST_ROWS).flat().filter(isWord),
      ])) {
        const key = keyOf(name);
        found.set(key, (found.get(key) ?? new Set<Work>()).add(work));
      }
    }
    return found;
  });
  return (name, asking) => [...(users().get(keyOf(name)) ?? [])].some((work) => work !== asking);
}
