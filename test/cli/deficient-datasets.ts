import { day } from '../../src/dataset/calendar';
import type { Dataset, Firm, Table, TableName } from '../../src/dataset/dataset';
import { simulateExample } from '../../src/dataset/example';
import { smallExample } from '../small-example';

const example = simulateExample();
const small = smallExample([]);
const [BANK, INSURER] = [small.firms[0], small.firms[4]];
const MIDDLE = day('2008-01-01');
const SHARES: TableName[] = ['prices', 'market_caps'];
const DAILY: TableName[] = [...SHARES, 'cds', 'indices'];

const rows = (keep: (date: number, t: number) => boolean) => (table: Table) => {
  const kept = (_: number, t: number) => keep(table.dates[t], t);
  const columns = new Map([...table.columns].map(([id, values]) => [id, values.filter(kept)]));
  return { dates: table.dates.filter(kept), columns };
};
const cells =
  (change: (value: number, id: string, date: number) => number) =>
  ({ dates, columns }: Table) => ({
    dates,
    columns: new Map([...columns].map(([id, values]) => [id, values.map((value, t) => change(value, id, dates[t]))])),
  });

function changed(dataset: Dataset, names: TableName[], change: (table: Table) => Table): Dataset {
  const tables = names.map((name) => [name, change(dataset.tables[name] as Table)]);
  return { ...dataset, tables: { ...dataset.tables, ...Object.fromEntries(tables) } };
}

/** Just over three years of some firms, which is enough for every analysis. */
function datasetOf(firms: Firm[]): Dataset {
  const names: TableName[] = [...DAILY, 'liabilities'];
  const tables = Object.fromEntries(names.map((name) => [name, example.tables[name]]));
  const whole = { ...example, firms, tables, characteristics: undefined, events: [] };
  const wanted = new Set([...firms.map(({ id }) => id), [...(example.tables.indices as Table).columns.keys()][0]]);
  return changed(whole, names, ({ dates, columns }) =>
    rows((date) => date >= day('2006-03-01') && date <= day('2009-03-31'))({
      dates,
      columns: new Map([...columns].filter(([id]) => wanted.has(id))),
    }),
  );
}

const pair = datasetOf([BANK, INSURER]);
const monthly = rows((_, t) => t % 21 === 0);
const early = rows((date) => date < MIDDLE);
const late = rows((date) => date >= MIDDLE);
const flat = cells(() => 100);
const apart = cells((value, id, date) => ((id === BANK.id) === date < MIDDLE ? value : Number.NaN));
const ofOthers = ({ dates, columns }: Table) => ({
  dates,
  columns: new Map([...columns.values()].map((values, i) => [`OTHER${i}`, values])),
});

/** Its first year and more has no result, for want of liabilities. */
export const LATE_BOOKS: Dataset = {
  ...pair,
  tables: {
    cds: pair.tables.cds,
    liabilities: rows((date) => date > day('2008-12-01'))(pair.tables.liabilities as Table),
  },
};

/** Each with the analyses that give something on it. */
export const DEFICIENT: [string, Dataset, string][] = [
  ['nothing amiss', pair, 'dip srisk tail multifactor solvency spillover lcvar'],
  ['monthly spreads', changed(pair, ['cds'], monthly), 'srisk tail multifactor solvency spillover lcvar'],
  ['monthly shares', changed(pair, SHARES, monthly), 'dip'],
  [
    'weekly quotes',
    changed(
      pair,
      DAILY,
      rows((_, t) => t % 5 === 0),
    ),
    'dip tail',
  ],
  [
    'two months',
    changed(
      pair,
      DAILY,
      rows((_, t) => t < 42),
    ),
    'tail',
  ],
  [
    'eight months',
    changed(
      pair,
      DAILY,
      rows((_, t) => t < 170),
    ),
    'srisk tail',
  ],
  ['no insurer', datasetOf([BANK]), 'dip srisk tail multifactor lcvar'],
  ['shares and index apart', changed(changed(pair, SHARES, early), ['indices'], late), 'dip'],
  ['the firms apart', changed(pair, [...SHARES, 'cds'], apart), 'dip srisk tail solvency lcvar'],
  ['liabilities of others', changed(pair, ['liabilities'], ofOthers), 'srisk tail multifactor spillover lcvar'],
  ['still quotes', changed(pair, [...SHARES, 'cds'], flat), ''],
  ['a still index', changed(pair, ['indices'], flat), 'dip spillover lcvar'],
  ['early exits', datasetOf([BANK, INSURER].map((firm) => ({ ...firm, exit: day('2006-01-02') }))), ''],
  ['a bank’s insurer', datasetOf([BANK, { ...INSURER, parent: BANK.id }]), 'dip srisk tail multifactor lcvar'],
];
