import { analysisNamed } from '../../analyses/registry';
import type { Results } from '../../analyses/results';
import { writeDay, writerFor } from '../../charts/format';
import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { type Cell, textTable } from '../../export/pack/pack';
import type { PackFormat, PackOrder } from '../../export/pack/pack-file';
import type { Records } from '../../export/pack/workbook';
import { RESULT_HEADER } from '../../export/result-table';
import type { Composed } from './compose';
import type { Draft } from './draft';

interface Use {
  results: Results;
  dates: Set<Day>;
}

/** Each analysis at each choice of settings once, with the dates that pages show of it. */
function usesOf(drafts: Draft[]): Use[] {
  const uses = new Map<string, Use>();
  for (const { used, date } of drafts) {
    for (const results of used) {
      const key = JSON.stringify([results.analysis, results.settings]);
      const before = uses.get(key);
      const dates = before?.dates ?? new Set<Day>();
      if (date !== undefined) dates.add(results.dates[indexOnOrBefore(results.dates, date)]);
      uses.set(key, {
        dates,
        results: before && before.results.dates.length > results.dates.length ? before.results : results,
      });
    }
  }
  return [...uses.values()];
}

const number = (value: number): Cell => (Number.isNaN(value) ? { text: '' } : { text: '', value });

/** The system's history up to the pages' dates and every figure of those dates, as `tailwatch run` gives them. */
function resultRows({ results, dates }: Use, run: string, dataset: Dataset): Cell[][] {
  const amounts = writerFor('amount', dataset);
  const unitOf = new Map(
    analysisNamed(results.analysis).metrics.map(({ id, unit }) => {
      const amount = amounts.factor === 1 ? amounts.unit : `${amounts.factor} ${amounts.unit}`;
      return [id, unit === 'amount' ? amount || 'amount' : unit === 'count' || unit === 'ratio' ? unit : 'fraction'];
    }),
  );
  const last = Math.max(...dates);
  return results.frames.flatMap((frame) => {
    if (!frame || frame.date > last) return [];
    const { date, values, errors } = frame;
    return results.columns.flatMap(({ level, name, metric }, at) => {
      if (Number.isNaN(values[at]) || (level !== 'system' && !dates.has(date))) return [];
      const texts = (...all: string[]): Cell[] => all.map((text) => ({ text }));
      const figures = [number(values[at]), number(errors[at])];
      return [
        [
          { text: writeDay(date), day: date },
          ...texts(level, name, metric),
          ...figures,
          ...texts(unitOf.get(metric) ?? '', run),
        ],
      ];
    });
  });
}

function recordsOf(drafts: Draft[], dataset: Dataset): Records {
  const uses = usesOf(drafts);
  const runs = uses.map(({ results: { analysis } }, i) => {
    const earlier = uses.slice(0, i).filter(({ results }) => results.analysis === analysis).length;
    return earlier > 0 ? `${analysis} ${earlier + 1}` : analysis;
  });
  const settings = uses.flatMap(({ results }, i) =>
    Object.entries(results.settings).map(([key, value]): Cell[] => [
      { text: runs[i] },
      { text: key },
      typeof value === 'number' ? number(value) : { text: String(value) },
    ]),
  );
  return {
    results: {
      ...textTable([...RESULT_HEADER, 'unit', 'analysis'], []),
      rows: uses.flatMap((use, i) => resultRows(use, runs[i], dataset)),
    },
    settings: { ...textTable(['analysis', 'setting', 'value'], []), rows: settings },
  };
}

/** What a format takes besides the pages. */
export function orderOf(format: PackFormat, { drafts }: Composed, dataset: Dataset, withInputs: boolean): PackOrder {
  if (format === 'xlsx') return { format, records: recordsOf(drafts, dataset) };
  return format === 'html' ? { format, inputs: withInputs ? dataset : undefined } : { format };
}
