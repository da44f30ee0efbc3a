import type { Dataset } from '../dataset/dataset';
import type { Interpretation } from '../import/report';
import type { Check } from './check';

/** What only the reader of the files can see. */
export type ReaderDoubts = Pick<Interpretation, 'conflicts' | 'contracts'>;

/** In the order in which their repairs apply. Each is found in the data as the `blocking` and `repaired` ones before it would leave it. */
export function findChecks(_dataset: Dataset, _doubts: ReaderDoubts = { conflicts: [], contracts: [] }): Check[] {
  return [];
}
