import { create } from 'zustand';
import { describeProblem, InputError, type Problem } from '../dataset/input-error';

export interface Notice {
  text: string;
  /** One about the address is a warning that ends with the next step. */
  tone: 'info' | 'warning' | 'address';
}

/** Messages that stay on the page until the user closes them. */
export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function notify(text: string, tone: Notice['tone'] = 'warning'): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((each) => each.text !== text), { text, tone }],
  }));
}

const told = new Set<string>();

/** For what holds as long as the tab is open, and so must stay closed once the user has closed it. */
export function notifyOnce(text: string, tone: Notice['tone']): void {
  if (!told.has(text)) notify(text, tone);
  told.add(text);
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((each) => each !== notice) }));
}

/** Any failure in the form in which bad input is told. */
export function problemFrom(error: unknown, place: string): Problem {
  if (error instanceof InputError) return error.problem;
  const detail = error instanceof Error ? error.message.replace(/\.$/, '') : String(error);
  return { place, cause: `Tailwatch could not finish this (${detail}).`, remedy: 'Try again, or reload the page.' };
}

export function notifyFailure(place: string): (error: unknown) => void {
  return (error) => notify(describeProblem(problemFrom(error, place)));
}

export function dismissAddressNotices(): void {
  const { notices } = useNotices.getState();
  for (const notice of notices) if (notice.tone === 'address') dismiss(notice);
}
