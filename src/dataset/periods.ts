import { civilDate, type Day, isoDay, monthEnd, weekEnding } from './calendar';

export const STEPS = ['year', 'half-year', 'quarter', 'month', 'week', 'weekday', 'day'] as const;
export type Step = (typeof STEPS)[number];

const MONTHS: Partial<Record<Step, number>> = { year: 12, 'half-year': 6, quarter: 3, month: 1 };

/** A whole number that rises by one from each calendar period to the next. A weekend counts with its Monday. */
export function periodNumber(day: Day, step: Step): number {
  const months = MONTHS[step];
  if (months) {
    const { year, month } = civilDate(day);
    return Math.floor((12 * year + month - 1) / months);
  }
  const week = (weekEnding(day) - 1) / 7;
  if (step === 'week') return week;
  return step === 'day' ? day : 5 * week - Math.min(4, weekEnding(day) - day);
}

export function periodEnd(period: number, step: Step): Day {
  const months = MONTHS[step];
  if (months) return monthEnd(1970, (period + 1) * months - 12 * 1970);
  if (step === 'weekday') return 2 * Math.ceil(period / 5) + period + 1;
  return step === 'week' ? 7 * period + 1 : period;
}

/** 2008, 2008Q4, or else the last day. */
export function periodName(period: number, step: Step): string {
  if (step === 'year') return String(period);
  return step === 'quarter' ? `${Math.floor(period / 4)}Q${(period % 4) + 1}` : isoDay(periodEnd(period, step));
}
