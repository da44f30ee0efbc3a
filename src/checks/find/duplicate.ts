import type { Interpretation } from '../../import/report';
import { excludable, type Finding } from './finding';

/** Dates for which the files give two values, which only the reader can see. */
export function duplicate(conflicts: Interpretation['conflicts']): Finding[] {
  return conflicts.map(({ exclusion, message }) => excludable('duplicate', exclusion, message));
}
