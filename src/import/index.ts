import { refuseAll } from '../dataset/input-error';
import type { ImportChoices } from './choices';
import { type DecodedFile, decodeAll, type InputFile } from './decode';
import { interpret } from './interpret';
import { PROBES } from './probe';
import type { Imported, Interpretation } from './report';

export type { DecodedFile, Imported, InputFile, Interpretation };
export { interpret };

/** One for each file. Never throws for a bad file: that file's `problem` says what is wrong. */
export function decodeFiles(files: InputFile[], { encoding }: ImportChoices = {}): DecodedFile[] {
  return decodeAll(files, encoding, PROBES);
}

/** Throws an `InputError` that tells every problem and open question, so that all can be settled in one go. */
export function settled(interpretation: Interpretation): Imported {
  const { dataset, problems, findings, conflicts, contracts } = interpretation;
  if (problems.length > 0 || !dataset) refuseAll(problems);
  return { dataset, findings, conflicts, contracts };
}

export function readDataset(files: InputFile[], choices: ImportChoices = {}): Imported {
  return settled(interpret(decodeFiles(files, choices), choices));
}
