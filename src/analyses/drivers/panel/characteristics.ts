import { groupBy } from '../../../basics/collections';
import type { Reports } from '../../../dataset/balance-sheet';
import type { Dataset } from '../../../dataset/dataset';
import { atRows } from '../../../models/regression/groups';
import { knownOf } from './spans';

/** The characteristics that ratios and studies look for: a name, a label, and other headings that mean it. */
const KNOWN: [name: string, label: string, ...headings: string[]][] = [
  ['roa', 'Return on assets'],
  ['roe', 'Return on equity'],
  ['solvency_ratio', 'Solvency ratio', 'solvency', 'SCR ratio', 'solvency II ratio'],
  ['derivatives', 'Uses derivatives', 'derivatives user', 'derivative user'],
  ['loss_ratio', 'Loss ratio'],
  ['expense_ratio', 'Expense ratio'],
  ['premium_growth', 'Premium growth'],
  ['debt_maturity', 'Debt maturity'],
  ['net_income', 'Net income'],
  ['revenues', 'Revenues', 'revenue', 'net revenues'],
  ['premiums', 'Premiums', 'earned premiums', 'premiums earned'],
  ['claims', 'Claims', 'claims incurred'],
  ['reserves', 'Insurance reserves', 'technical provisions'],
  ['operating_expenses', 'Operating expenses'],
  ['investment_income', 'Investment income'],
  ['foreign_sales', 'Foreign sales', 'international sales'],
  ['surplus', 'Capital surplus'],
  ['long_term_debt', 'Long-term debt'],
  ['short_term_debt', 'Short-term debt'],
  ['total_debt', 'Total debt'],
];

const fold = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export interface Characteristic {
  name: string;
  label: string;
  /** As in the user's table. */
  heading: string;
  values: Float64Array;
  reports(firm: string): Reports;
}

export const knownLabel = (name: string): string => KNOWN.find(([known]) => known === name)?.[1] ?? name;

/** By name: a known one's, or else its heading. */
export function characteristicsOf({ characteristics }: Dataset): Map<string, Characteristic> {
  const found = new Map<string, Characteristic>();
  if (!characteristics) return found;
  const { dates, ids, columns } = characteristics;
  let rowsOf: Map<string, number[]> | undefined;
  for (const [heading, values] of columns) {
    const [known] = KNOWN.find((words) => words.some((word) => fold(word) === fold(heading))) ?? [];
    const name = known === undefined || found.has(known) || columns.has(known) ? heading : known;
    function reports(firm: string): Reports {
      rowsOf ??= groupBy(
        [...ids.keys()].sort((a, b) => dates[a] - dates[b]),
        (row) => ids[row],
      );
      const rows = rowsOf.get(firm) ?? [];
      return knownOf(atRows(dates, rows), atRows(values, rows));
    }
    found.set(name, { name, label: knownLabel(name), heading, values, reports });
  }
  return found;
}
