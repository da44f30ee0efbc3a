import { groupBy } from '../basics/collections';
import { shortlist } from '../basics/words';
import { refuse } from '../dataset/input-error';
import { findSuspects, type Suspect, type SuspectKind } from '../dataset/suspects';
import type { ImportChoices } from './choices';
import { type DecodedFile, decodeAll, type InputFile } from './decode';
import type { Finding } from './findings';
import { interpret } from './interpret';
import { PROBES } from './probe';
import type { Imported, Interpretation } from './report';

export type { DecodedFile, Imported, InputFile, Interpretation };
export { interpret };

/** One for each file. Never throws for a bad file: that file's `problem` says what is wrong. */
export function decodeFiles(files: InputFile[], { encoding }: ImportChoices = {}): DecodedFile[] {
  return decodeAll(files, encoding, PROBES);
}

const SUSPECT_WORDS: Record<SuspectKind, string> = {
  stale: 'stale runs',
  identical: 'identical series',
  'unit-break': 'unit breaks',
  reversal: 'jumps that reverse',
  crossed: 'series with crossed quotes',
  conflict: 'series with conflicting duplicates',
};

/** One finding for each table and kind of suspect. */
function summarised(suspects: Suspect[]): Finding[] {
  return [...groupBy(suspects, ({ kind, exclusion }) => `${exclusion.table} ${kind}`).values()].map((group) => {
    const [{ kind, exclusion, message }, ...rest] = group;
    const others = shortlist(rest.map((suspect) => suspect.exclusion.column));
    const more =
      rest.length > 0 ? ` In all there are ${group.length} ${SUSPECT_WORDS[kind]}; the others are in ${others}.` : '';
    return { kind: 'suspect', place: exclusion.table, message: message + more };
  });
}

/** Throws an `InputError` for the first problem or open question. */
export function settled({ dataset, problems, findings, conflicts }: Interpretation): Imported {
  if (problems.length > 0 || !dataset) refuse(problems[0]);
  return { dataset, findings: [...findings, ...summarised([...conflicts, ...findSuspects(dataset)])] };
}

export function readDataset(files: InputFile[], choices: ImportChoices = {}): Imported {
  return settled(interpret(decodeFiles(files, choices), choices));
}
