import { day, inPeriod } from '../src/dataset/calendar';
import type { Characteristics, Dataset, Table } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';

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
