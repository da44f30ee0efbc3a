export interface Problem {
  /** The file, sheet, cell, setting or flag. */
  place: string;
  /** What is wrong, as a sentence. */
  cause: string;
  /** What the user can do, as a sentence. */
  remedy: string;
}

export function describeProblem({ place, cause, remedy }: Problem): string {
  return `${place}: ${cause} ${remedy}`;
}

/** A fault in what the user gave, as opposed to a fault in Tailwatch. It is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly problem: Problem) {
    super(describeProblem(problem));
  }
}

/** Why bad input stops an action, for a field to show; undefined if the action goes through. */
export function refusalOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return `${error.problem.cause} ${error.problem.remedy}`;
    throw error;
  }
}
