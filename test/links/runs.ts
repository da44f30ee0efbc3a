import { afterAll } from 'vitest';
import type { Analysis, Settings } from '../../src/analyses/analysis';
import { type Results, seriesOf, systemColumn } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { day } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';

const pool = localPool();
afterAll(() => pool.close());

export const run = (analysis: Analysis, dataset: Dataset, changed: Settings = {}) =>
  runAnalysis(pool, { analysis: analysis.id, dataset, settings: withDefaults(analysis, changed) });

export const systemSeries = (results: Results, metric: string) => seriesOf(results, systemColumn(metric)).values;

/** A date's notes, each after its firm's id if it has one. */
export const notesOn = ({ dates, frames }: Results, iso: string) =>
  frames[dates.indexOf(day(iso))]?.notes.map(({ firm, text }) => (firm ? `${firm}: ${text}` : text));

/** Gives the table a column of its own, which a test may change in place. */
export function ownColumn({ columns }: Table, id: string) {
  const values = (columns.get(id) as Float64Array).slice();
  columns.set(id, values);
  return values;
}

export const relativeError = (found: number, expected: number) => Math.abs(found / expected - 1);
