import type { Dataset } from '../dataset/dataset';

/** The pieces of work under a dataset and a key, to which the caller adds. It has none at first. */
export type Memory<Name, Piece> = (dataset: Dataset, key: string) => Map<Name, Piece>;

/** Keeps, for as long as a dataset lives, the pieces of its `most` keys that were last used. */
export function recentMemory<Name, Piece>(most: number): Memory<Name, Piece> {
  const memories = new WeakMap<Dataset, Map<string, Map<Name, Piece>>>();
  return (dataset, key) => {
    const memory = [...(memories.get(dataset) ?? [])];
    const pieces = memory.find(([other]) => other === key)?.[1] ?? new Map<Name, Piece>();
    memories.set(dataset, new Map([...memory.filter(([other]) => other !== key).slice(1 - most), [key, pieces]]));
    return pieces;
  };
}
