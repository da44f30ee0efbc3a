import type { Dataset } from '../dataset/dataset';

/** A worker takes about 50 MB on the example, whose tab is to stay under 600 MB on any machine. */
const FOR_SMALL_SYSTEMS = 3;
/** A larger system has the work for more. */
const FIRMS_PER_WORKER = 64;
const MOST_WORKERS = 16;
const ALL_WORKERS_BYTES = 2 ** 31;
/** The correlations and the factor fit's copies of them. */
const BYTES_PER_PAIR = 32;

/** The size of a page's pool. Each worker holds a copy of the dataset, so memory limits it too. */
export function workersFor(cores: number, { firms, tables }: Pick<Dataset, 'firms' | 'tables'>): number {
  const cells = Object.values(tables).reduce((total, { dates, columns }) => total + dates.length * columns.size, 0);
  const fitting = Math.floor(ALL_WORKERS_BYTES / (8 * cells + BYTES_PER_PAIR * firms.length ** 2));
  const useful = Math.max(FOR_SMALL_SYSTEMS, Math.ceil(firms.length / FIRMS_PER_WORKER));
  return Math.max(1, Math.min(cores, MOST_WORKERS, useful, fitting));
}
