import * as z from 'zod';
import { REPORT_CARRY_DAYS } from '../dataset/balance-sheet';

// Zod would otherwise try to compile its checks with `eval`, which the page's content security policy reports.
z.config({ jitless: true });

/** Gives the metadata of a setting that a form shows under `section`. */
export function about(section: string): (title: string, description: string) => Record<string, string> {
  return (title, description) => ({ section, title, description });
}

export function carryDays(section: string): z.ZodDefault<z.ZodInt> {
  const description = 'For how many days a balance sheet is carried before its first report and after its last.';
  return z.int().min(0).max(7300).default(REPORT_CARRY_DAYS).meta(about(section)('Days carried', description));
}

export const seed = z
  .int()
  .min(0)
  .max(4_294_967_295)
  .default(1)
  .meta(about('Simulation')('Seed', 'The same data, settings and seed give the same digits.'));
