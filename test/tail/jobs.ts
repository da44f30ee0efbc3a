import { columnIndex, type Level } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { prepare, tail } from '../../src/analyses/tail';
import type { TailSettings } from '../../src/analyses/tail/settings';
import { day } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { plainLoops } from '../../src/models/hot-loops';

/** A value that does not exist is NaN. */
export function tailJob(dataset: Dataset, changed: Partial<TailSettings> = {}) {
  const job = prepare(dataset, withDefaults(tail, changed));
  function on(date: string) {
    const frame = job.compute(day(date), plainLoops, false);
    const value = (level: Level, name: string, metric: string): number =>
      frame.values[columnIndex(job.columns, { level, name, metric }) ?? -1] ?? Number.NaN;
    return {
      frame,
      value,
      firm: (id: string, metric: string) => value('firm', id, metric),
      system: (metric: string) => value('system', 'all', metric),
      leftOut: Object.fromEntries(frame.notes.flatMap(({ firm, text }) => (firm ? [[firm, text]] : []))),
      remarks: frame.notes.flatMap(({ firm, text }) => (firm ? [] : text)).join('\n'),
    };
  }
  return { ...job, on };
}
