export interface Problem {
  /** The file, sheet, cell, setting or flag. */
  place: string;
  /** What is wrong, as a sentence. */
  cause: string;
  /** What the user can do, as a sentence. */
  remedy: string;
  /** The data is there, and an answer to a check would bring it back. */
  awaitsCheck?: boolean;
  /** It lies in what was asked for, so more data would not help. */
  inRequest?: boolean;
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

export type Outcome<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: Problem };

/** Bad input becomes a problem to show; any other error goes on. */
export function attempt<Value>(action: () => Value): Outcome<Value> {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.problem };
    throw error;
  }
}

/** Why bad input stops an action, for a field to show; undefined if the action goes through. */
export function refusalOf(action: () => void): string | undefined {
  const { problem } = attempt(action);
  return problem && `${problem.cause} ${problem.remedy}`;
}

export function refuse<Kind extends Problem>(problem: Kind): never {
  throw new InputError(problem);
}

/** For a flag's or a field's text. */
export function notAllowed(place: string, text: string, remedy: string): never {
  return refuse({ place, cause: `"${text}" is not allowed.`, remedy });
}

/** The first problem leads, and each of the others follows on a line of its own. */
export function refuseAll([first, ...others]: Problem[]): never {
  const lines = [...new Set(others.map(describeProblem))].filter((line) => line !== describeProblem(first));
  return refuse({ ...first, remedy: [first.remedy, ...lines].join('\n') });
}
