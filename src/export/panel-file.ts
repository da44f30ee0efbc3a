import { version } from '../../package.json';
import type { DataTable } from '../analyses/drivers/data-table';
import type { Caption } from '../charts/figure';
import { type CsvCell, csvText } from './csv';
import { workbookOf } from './dataset-workbook';

export interface PanelFile {
  format: 'csv' | 'xlsx';
  table: DataTable;
  caption: Caption;
  /** Each variable's name, label and definition. */
  definitions: CsvCell[][];
  notes: string[];
  simulated: boolean;
}

/** The firm-by-period table under its variables' names, as `tailwatch fit` and statistics packages read it. */
export async function panelFile({ format, table, caption, definitions, notes, simulated }: PanelFile): Promise<Blob> {
  const columns = [...table.columns.values()];
  const rows: CsvCell[][] = [[...table.columns.keys(), ...(simulated ? ['data'] : [])]];
  for (let row = 0; row < table.rows; row++) {
    const cells = columns.map(({ values, levels }) =>
      Number.isNaN(values[row]) ? undefined : (levels?.[values[row]] ?? values[row]),
    );
    rows.push(simulated ? [...cells, 'Simulated'] : cells);
  }
  if (format === 'csv') return new Blob([csvText(rows)]);
  const sheets = new Map<string, CsvCell[][]>([
    ['table', rows],
    ['variables', [['name', 'label', 'definition'], ...definitions]],
    ['about', [['key', 'value'], ...Object.entries({ ...caption, version }), ...notes.map((note) => ['note', note])]],
  ]);
  const widths = new Map([
    ['variables', [30, 40, 100]],
    ['about', [18, 100]],
  ]);
  return new Blob([(await workbookOf(sheets, widths)) as BlobPart]);
}
