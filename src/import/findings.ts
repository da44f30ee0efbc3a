import { InputError, type Problem } from '../dataset/input-error';

export type FindingKind = 'assumed' | 'changed' | 'dropped' | 'suspect' | 'unmatched';

/** Something that the user should know of how their files were read. */
export interface Finding {
  kind: FindingKind;
  place: string;
  message: string;
}

/** Records a finding about the table in hand. */
export type Note = (kind: FindingKind, message: string) => void;

/** The field of a `TableChoice` that settles a problem, and its possible values. */
export interface Question {
  choice: 'role' | 'dates' | 'decimal' | 'unit';
  options: readonly string[];
}

export interface ImportProblem extends Problem {
  /** Present if the file is sound but can be read in more than one way. */
  question?: Question;
  /** Present if the input is past one of the limits. */
  limit?: string;
}

/** The problem that an error stands for. A fault in Tailwatch is thrown on. */
export function problemOf(error: unknown): ImportProblem {
  if (error instanceof InputError) return error.problem;
  throw error;
}

/** The page looks for this finding, in stored projects too, so its wording must stay. */
export const CONTRACTS_AVERAGED =
  "A firm's contracts were averaged over currencies, then over clauses, without their stale runs.";

/** A finding or remedy that a choice settles ends in the command line's flag, in brackets. For that, the page has a control. */
export const withoutFlag = (text: string): string => text.replace(/ \(--.*\)\.$/, '.');
