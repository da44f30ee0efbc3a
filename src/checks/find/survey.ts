import { present } from '../../basics/collections';
import type { Dataset, TableName } from '../../dataset/dataset';
import { type Column, type Series, scanned } from './series';

type Scans = Map<TableName, Map<string, Pick<Column, 'values'> & { series?: Series }>>;

/** A dataset whose series are each scanned once, however many checks look at them. */
export class Survey {
  readonly dataset: Dataset;
  private readonly scans: Scans;

  /** Repairs share the series that they leave alone, so the scans of an earlier survey still hold for those. */
  constructor(dataset: Dataset, earlier?: Survey) {
    this.dataset = dataset;
    this.scans = earlier?.scans ?? new Map();
  }

  /** Undefined if it has no known value. */
  series(name: TableName, column: string): Series | undefined {
    const table = this.dataset.tables[name];
    const values = table?.columns.get(column);
    if (!table || !values) return undefined;
    if (!this.scans.has(name)) this.scans.set(name, new Map());
    const scan = this.scans.get(name)?.get(column);
    if (scan?.values === values) return scan.series;
    const series = scanned(name, column, table.dates, values);
    this.scans.get(name)?.set(column, { values, series });
    return series;
  }

  all(...names: TableName[]): Series[] {
    return names.flatMap((name) =>
      present([...(this.dataset.tables[name]?.columns.keys() ?? [])].map((column) => this.series(name, column))),
    );
  }

  /** Those of the tables that have the firm, in the order given. */
  ofFirm(firm: string, names: readonly TableName[]): Series[] {
    return present(names.map((name) => this.series(name, firm)));
  }

  /** The first index, whose days are those of all returns. */
  market(): Series | undefined {
    const [name] = this.dataset.tables.indices?.columns.keys() ?? [];
    return name === undefined ? undefined : this.series('indices', name);
  }
}
