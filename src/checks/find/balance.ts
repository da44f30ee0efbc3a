import { type Day, isoDay } from '../../dataset/calendar';
import type { Finding } from './finding';
import { type Series, valueOn } from './series';
import type { Survey } from './survey';
import { figure, several, TABLE_WORDS } from './wording';

/** Rounding, and figures from two sources, differ by this much. */
const SLACK = 1.005;

/** Reads a series on the days of another, without a search where the two have the same dates. */
function reader(series: Series | undefined, { dates }: Series): (row: number) => number {
  if (!series) return () => Number.NaN;
  const { values, floor } = series;
  return (t) => (series.dates[t] === dates[t] && values[t] > floor ? values[t] : valueOn(series, dates[t]));
}

function excess(part: Series | undefined, name: string, wholeAt: (row: number) => number, aside = ''): Finding[] {
  if (!part) return [];
  const { table, column, dates, values } = part;
  const rows: number[] = [];
  for (let t = part.first; t <= part.last; t++) if (values[t] > 0 && values[t] > SLACK * wholeAt(t)) rows.push(t);
  if (rows.length === 0) return [];
  const days: Day[] = rows.map((t) => dates[t]);
  const [from, to] = [days[0], days[days.length - 1]];
  const when =
    days.length === 1 ? `on ${isoDay(from)}` : `on ${several(days.length, 'date')}, first on ${isoDay(from)}`;
  return [
    {
      code: 'balance',
      severity: 'suspect',
      table,
      firm: column,
      from,
      to,
      message: `${column} has more ${TABLE_WORDS[table]} than ${name}${aside} ${when}: ${figure(values[rows[0]])} against ${figure(wholeAt(rows[0]))}.`,
      parts: [{ table, column, from, to, days }],
    },
  ];
}

function firmFindings(survey: Survey, firm: string): Finding[] {
  const [assets, liabilities, equity, core, separate] = (
    ['assets', 'liabilities', 'equity', 'core_liabilities', 'separate_accounts'] as const
  ).map((table) => survey.series(table, firm));
  const findings: Finding[] = [];
  if (liabilities && assets && equity) {
    const [assetsAt, equityAt] = [reader(assets, liabilities), reader(equity, liabilities)];
    const solvent = (t: number): number => (equityAt(t) > 0 ? assetsAt(t) : Number.NaN);
    findings.push(...excess(liabilities, 'assets', solvent, ', although its equity is positive,'));
  }
  for (const part of [equity, separate])
    if (part && assets) findings.push(...excess(part, 'assets', reader(assets, part)));
  for (const part of assets ? [core] : [core, separate]) {
    if (!part) continue;
    const [given, assetsAt, equityAt] = [liabilities, assets, equity].map((each) => reader(each, part));
    findings.push(...excess(part, 'liabilities', liabilities ? given : (t) => assetsAt(t) - equityAt(t)));
  }
  return findings;
}

/** Liabilities above assets while equity is positive, or a part above its whole. */
export function balance(survey: Survey): Finding[] {
  return survey.dataset.firms.flatMap(({ id }) => firmFindings(survey, id));
}
