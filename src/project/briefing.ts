/** The pages that Tailwatch writes itself, in the order of the standard pack. */
export const STANDARD_PAGES = [
  'messages',
  'risk-table',
  'history',
  'sectors',
  'ranking',
  'movers',
  'change',
  'profile-1',
  'profile-2',
  'profile-3',
  'capital',
  'solvency',
  'method',
  'settings',
  'coverage',
  'caveats',
] as const;

export type StandardPage = (typeof STANDARD_PAGES)[number];

/** A figure of the view that the page's address names. */
export interface Pin {
  figure: string;
  form: 'chart' | 'table';
  /** Its title when it was pinned, which stands for it until it is drawn. */
  label: string;
}

/** A page holds no figures, only what to show, so it cannot fall out of step with the data. */
export interface BriefingPage {
  id: string;
  shows: StandardPage | Pin;
  /** The view, dates, firms and settings, as in the dashboard's address. */
  address: string;
  /** Whether it moves on to the latest data, whatever the address's last date. */
  follows: boolean;
  title?: string;
  notes?: string;
  /** The user's sentences, and the rule-written ones that they replace. They hold only while those do. */
  wording?: { text: string; over: string };
}

export interface Briefing {
  id: string;
  title: string;
  pages: BriefingPage[];
}

export const DEFAULT_TITLE = 'Systemic risk briefing';

export function withPageMoved(pages: BriefingPage[], id: string, position: number): BriefingPage[] {
  const others = pages.filter((page) => page.id !== id);
  return others.toSpliced(Math.max(0, position), 0, ...pages.filter((page) => page.id === id));
}
