import { useMemo } from 'react';
import { columnIndex, type Level, type Results } from '../../analyses/results';
import { isProvisional, within } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import type { Day } from '../../dataset/calendar';
import { useExploration } from './exploration';

export const COMPUTING = 'Computing…';

/** The weekly results of an analysis that does not lead the view. */
export interface SideResults {
  history: Results;
  /** Of the explored dates; there may be none. */
  results: Results;
  source: string;
  provisional: boolean;
}

export function useSideResults(history: Results): SideResults {
  const { results: explored, sourceOf } = useExploration();
  return useMemo(() => {
    const results = within(history, { from: explored.dates[0], to: explored.dates.at(-1) });
    return { history, results, source: sourceOf([history]), provisional: isProvisional(results) };
  }, [history, explored, sourceOf]);
}

/** Reads one date's figures; NaN for any that there is not. */
export function figuresOn(
  { dates, frames, columns }: Results,
  date: Day,
): (level: Level, name: string, metric: string) => number {
  const values = frames[dates.indexOf(date)]?.values;
  return (level, name, metric) => values?.[columnIndex(columns, { level, name, metric }) ?? -1] ?? Number.NaN;
}

const spanOf = ({ dates }: Results): string =>
  `Results run from ${writeDay(dates[0])} to ${writeDay(dates[dates.length - 1])}.`;

/** Why a history cannot be drawn, if it cannot. */
export function whyNoHistory({ history, results }: SideResults): string | undefined {
  if (results.dates.length === 0) return `No result falls in the period. ${spanOf(history)}`;
  return results.frames.some(Boolean) ? undefined : COMPUTING;
}

/** The notes of a date that are about no single firm. */
export const remarksOn = ({ dates, frames }: Results, date: Day): string[] =>
  frames[dates.indexOf(date)]?.notes.flatMap(({ firm, text }) => (firm === undefined ? text : [])) ?? [];

/** Why a date has no figures. */
export function whyNoFigures(history: Results, date: Day): string {
  const at = history.dates.indexOf(date);
  if (at < 0) return `There is no result for ${writeDay(date)}. ${spanOf(history)}`;
  return history.frames[at] ? remarksOn(history, date).join(' ') : COMPUTING;
}
