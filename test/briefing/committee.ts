import { afterAll } from 'vitest';
import { day, inPeriod } from '../../src/dataset/calendar';
import type { Characteristics, Dataset, Table } from '../../src/dataset/dataset';
import { simulateExample } from '../../src/dataset/example';
import { fingerprint } from '../../src/dataset/fingerprint';
import { projectOf } from '../../src/project/project';
import { supplyOf } from '../../src/state/supply';
import { HOME, type Place } from '../../src/state/url-codec';
import { compose } from '../../src/views/briefing/compose';
import { standardPages } from '../../src/views/briefing/standard';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';

export const ODD_NAMES = ['Türkiye İş Bankası', '<img src=x onerror=alert(1)>', '</script>', '=1+1'];

const example = simulateExample();
const PERIOD = { from: day('2006-12-01'), to: day('2009-06-26') };

/** Four banks and four insurers of the example over two and a half years. Every other one has an odd name. */
export function smallExample(names = ODD_NAMES): Dataset {
  const isWhole = ({ id }: { id: string }) =>
    example.tables.cds?.columns
      .get(id)
      ?.slice(700, 1500)
      .every((spread) => spread > 0);
  const firms = ['bank', 'bank', 'bank', 'bank', 'life', 'life', 'multi-line', 'multi-line'].map((sector, i) => {
    const firm = example.firms.filter((each) => each.sector === sector && isWhole(each))[i % 4];
    return i % 2 === 0 ? { ...firm, name: names[i / 2] ?? firm.name } : firm;
  });
  const dropped = new Set(example.firms.map(({ id }) => id).filter((id) => !firms.some((firm) => firm.id === id)));
  function cut({ dates, columns }: Table): Table {
    const kept = (_: number, t: number) => inPeriod(dates[t], PERIOD);
    const own = [...columns].filter(([id]) => !dropped.has(id));
    return { dates: dates.filter(kept), columns: new Map(own.map(([id, values]) => [id, values.filter(kept)])) };
  }
  const tables = Object.fromEntries(Object.entries(example.tables).map(([name, table]) => [name, cut(table)]));
  const { dates, ids, columns } = example.characteristics as Characteristics;
  const kept = (_: unknown, row: number) => inPeriod(dates[row], PERIOD) && !dropped.has(ids[row]);
  const characteristics = {
    dates: dates.filter(kept),
    ids: ids.filter(kept),
    columns: new Map([...columns].map(([name, values]) => [name, values.filter(kept)])),
  };
  return { ...example, firms, tables, characteristics };
}

/** Few scenarios, so that a history takes a second. */
export const QUICK: Place = { ...HOME, settings: { dip: { precision: 0.03 } } };

/** The figures of a dataset, as a briefing asks for them. */
export function supplyFor(dataset: Dataset) {
  const pool = localPool();
  afterAll(() => pool.close());
  return supplyOf({ project: projectOf(dataset), dataset, key: 'test' }, dataset, {
    pool,
    run: (spec) => runAnalysis(pool, { ...spec, dataset }),
    fingerprint: async (data) => fingerprint(data),
  });
}

export function standardPack(supply: ReturnType<typeof supplyFor>, latest?: string) {
  const dataset = supply.open.dataset as Dataset;
  const briefing = { id: '', title: 'Risk <b>&</b> capital', pages: standardPages(dataset, QUICK) };
  return compose(briefing, supply, dataset, latest === undefined ? undefined : day(latest));
}
