import { range } from '../../basics/collections';
import { isoDay } from '../../dataset/calendar';
import { expm1, ln } from '../../numerics/elementary';
import { median } from '../../numerics/order-statistics';
import { sharesOf } from './distress';
import type { Finding } from './finding';
import { moveBetween, type Series } from './series';
import type { Survey } from './survey';
import { percent } from './wording';

/** The median firm steps by over 10%, and three quarters of the firms by half of that. */
const STEP = { median: 1.1, each: 1.05, share: 0.75 };
const LEAST_FIRMS = 3;
const STILL_SHARES = 0.03;
/** After five quotes, this much of the step remains. */
const LASTS = { quotes: 5, share: 0.5 };
/** The step dwarfs the moves of the days around it, which a day in a panic does not. */
const CALM = { quotes: 10, times: 5 };
const WEEK = 7;

/** Whether most of the quoted firms step the same way into a row. An ordinary day is dismissed after a few firms. */
function mostStep(columns: Float64Array[], t: number): boolean {
  let [up, down, quoted] = [0, 0, 0];
  for (let i = 0; i < columns.length; i++) {
    const before = columns[i][t - 1];
    const after = columns[i][t];
    if (!(before > 0 && after > 0)) continue;
    quoted++;
    if (after > STEP.each * before) up++;
    else if (before > STEP.each * after) down++;
    if (quoted - Math.max(up, down) > (1 - STEP.share) * columns.length) return false;
  }
  return quoted >= LEAST_FIRMS && Math.max(up, down) >= STEP.share * quoted;
}

function medianMove(all: Series[], from: number, to: number): number {
  return ln(
    median(all.map(({ values }) => (values[from] > 0 && values[to] > 0 ? values[to] / values[from] : Number.NaN))),
  );
}

function breakAt(survey: Survey, all: Series[], t: number): Finding[] {
  const [{ dates }] = all;
  const step = medianMove(all, t - 1, t);
  const later = [1, LASTS.quotes].map((ahead) => medianMove(all, t - 1, Math.min(t + ahead, dates.length - 1)));
  if (Math.abs(step) <= ln(STEP.median) || later.some((move) => move / step < LASTS.share)) return [];
  const around = range(Math.max(1, t - CALM.quotes), Math.min(dates.length, t + CALM.quotes + 1)).filter(
    (at) => at !== t,
  );
  const moves = around.map((at) => Math.abs(medianMove(all, at - 1, at)));
  // The way back from a day's jump is no break either.
  if (Math.abs(step) < CALM.times * median(moves) || medianMove(all, t - 2, t) / step < LASTS.share) return [];
  const shareMove = (shares: Series | undefined): number => moveBetween(shares, dates[t - 1], dates[t]) - 1;
  const own = median(all.map(({ column }) => shareMove(sharesOf(survey, column))));
  const shares = Math.abs(Number.isNaN(own) ? shareMove(survey.market()) : own);
  if (shares >= STILL_SHARES) return [];
  const stepped = all.filter(({ values }) => values[t - 1] > 0 && values[t] > 0);
  const beside = Number.isNaN(shares)
    ? 'There are no share prices to compare with'
    : `Shares move by only ${percent(shares)}`;
  return [
    {
      code: 'common-break',
      severity: 'suspect',
      table: 'cds',
      from: dates[t],
      to: dates[t],
      message: `Most spreads ${step > 0 ? 'rise' : 'fall'} on ${isoDay(dates[t])} and stay there, by ${percent(Math.abs(expm1(step)))} for the middle one of ${stepped.length} firms. ${beside}, so the contract or the source may have changed.`,
      parts: stepped.map(({ column }) => ({ table: 'cds', column, from: dates[t], to: dates[t] })),
      repair: { action: 'skip-step', words: 'Leave this change out of the correlations' },
    },
  ];
}

/** A day on which most spreads step and stay while shares do not, as when contracts changed in September 2014. */
export function commonBreak(survey: Survey): Finding[] {
  const all = survey.all('cds');
  if (all.length < LEAST_FIRMS) return [];
  const [{ dates }, columns] = [all[0], all.map(({ values }) => values)];
  const findings: Finding[] = [];
  for (let t = 1; t < dates.length - 1; t++)
    if (dates[t] - dates[t - 1] <= WEEK && mostStep(columns, t)) findings.push(...breakAt(survey, all, t));
  return findings;
}
