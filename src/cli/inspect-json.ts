import { version } from '../../package.json';
import { type AnsweredCheck, isBlocking } from '../checks/answers';
import { isoDay } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { describeProblem, type Problem } from '../dataset/input-error';
import type { Interpretation } from '../import';

export interface Inspection extends Pick<Interpretation, 'tables' | 'findings'> {
  dataset: Dataset;
  checks: AnsweredCheck[];
  /** By analysis, why it cannot run. */
  obstacles: [analysis: string, problems: Problem[]][];
}

export function inspectionJson({ dataset, tables, findings, checks, obstacles }: Inspection): string {
  const { name, currency = null, scale, source, simulated } = dataset;
  const content = {
    version,
    ready: !checks.some(isBlocking),
    dataset: { name, currency, scale, source, simulated, firms: dataset.firms.length },
    checks: checks.map(({ code, severity, table, firm = null, from, to, message, repair, state, share }) => ({
      code,
      severity,
      table,
      firm,
      from: isoDay(from),
      to: isoDay(to),
      message,
      repair: repair?.words ?? null,
      state,
      share,
    })),
    files: tables.map(({ label, role = null, leftOut = null }) => ({ label, role, leftOut })),
    tables: Object.entries(dataset.tables).map(([table, { dates, columns }]) => ({
      name: table,
      series: [...columns.keys()],
      dates: dates.length,
      from: isoDay(dates[0]),
      to: isoDay(dates[dates.length - 1]),
    })),
    findings,
    analyses: obstacles.map(([id, problems]) => ({
      id,
      canRun: problems.length === 0,
      reasons: problems.map(describeProblem),
    })),
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}
