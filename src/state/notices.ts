import { create } from 'zustand';
import { describeProblem, InputError, type Problem } from '../dataset/input-error';

export interface Notice {
  text: string;
  /** One about the address is a warning that ends with the next step. */
  tone: 'info' | 'warning' | 'address';
  /** Set if it is true only of the project that is open, and so ends when another opens. */
  ofProject?: boolean;
}

/** Messages that stay on the page until the user closes them. */
export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function notify(text: string, tone: Notice['tone'] = 'warning', ofProject = false): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.text !== text), { text, tone, ofProject }],
  }));
}

const told = new Set<string>();

/** For what holds as long as the tab is open, and so must stay closed once the user has closed it. */
export function notifyOnce(text: string, tone: Notice['tone']): void {
  if (!told.has(text)) notify(text, tone);
  told.add(text);
}

export function dismissAll(isOver: (notice: Notice) => boolean): void {
  const { notices } = useNotices.getState();
  if (notices.some(isOver)) useNotices.setState({ notices: notices.filter((each) => !isOver(each)) });
}

export const dismiss = (notice: Notice): void => dismissAll((each) => each === notice);

/** Any failure in the form in which bad input is told. */
export function problemFrom(error: unknown, place: string): Problem {
  if (error instanceof InputError) return error.problem;
  const detail = error instanceof Error ? error.message.replace(/\.$/, '') : String(error);
  return { place, cause: `Tailwatch could not finish this (${detail}).`, remedy: 'Try again, or reload the page.' };
}

export function notifyFailure(place: string): (error: unknown) => void {
  return (error) => notify(describeProblem(problemFrom(error, place)));
}

export const dismissAddressNotices = (): void => dismissAll(({ tone }) => tone === 'address');
