import { refuse } from '../../dataset/input-error';
import { isNumber } from '../cells/numbers';
import { checkLimit } from '../limits';
import { type Grid, textCell } from './grid';
import { attributesOf, readMarkup } from './markup';
import { damaged, EXTENT, type Reading, SheetBuilder } from './sheet-builder';
import { webText } from './web-text';

/*
 * A web page, which many sites hand out as xls, becomes one sheet as it does in Excel: its tables one below the other,
 * and the text between them in rows of its own, where titles and units are looked for.
 */

const OPAQUE = ['script', 'style', 'title', 'xml', 'select', 'textarea'];
const BREAKS = new Set(['br', 'p', 'div', 'li', 'caption', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6']);
const ROW_GROUPS = new Set(['thead', 'tbody', 'tfoot']);
const HIDDEN = /display\s*:\s*none/i;
const CELL_ATTRIBUTE = /span|num|sdval/i;
const DEEPEST_TABLE = 100;

interface WebCell {
  column: number;
  text: string;
  /** The unrounded number that Excel and LibreOffice write beside the text. */
  exact?: string;
}

/** An open table, and the row of it that is being read. */
class Table {
  cell?: WebCell;
  cells?: WebCell[];
  /** An inner table's first row, until it is known whether there is another. */
  held?: WebCell[];
  rowCount = 0;
  private column = 0;
  /** For each column, the last row that a cell from above takes up. */
  private takenUntil: number[] = [];

  openRow(): WebCell[] {
    this.rowCount++;
    this.column = 0;
    this.cells = [];
    return this.cells;
  }

  openCell(written: string, { path, budget }: Reading): void {
    const attributes = CELL_ATTRIBUTE.test(written) ? attributesOf(written) : undefined;
    const span = (name: string): number => Math.max(1, Number.parseInt(attributes?.get(name) ?? '1', 10) || 1);
    const cells = this.cells ?? this.openRow();
    const first = this.column;
    while (this.takenUntil[this.column] >= this.rowCount) this.column++;
    const { column } = this;
    if (column >= EXTENT.columns) damaged(path);
    this.cell = { column, text: '', exact: attributes?.get('sdval') ?? attributes?.get('num') };
    cells.push(this.cell);
    this.column = Math.min(column + span('colspan'), EXTENT.columns);
    const last = this.rowCount + span('rowspan') - 1;
    // Places that a cell from above takes up cost time, even if they stay empty.
    budget.spend('cells', (last > this.rowCount ? this.column : column) - first, path);
    if (last > this.rowCount) for (let at = column; at < this.column; at++) this.takenUntil[at] = last;
  }

  endSpans(): void {
    this.takenUntil = [];
  }
}

export function hasWebTable(markup: string): boolean {
  return /<table[\s>]/i.test(markup) && /<t[dh][\s>]/i.test(markup);
}

export function readWebTables(markup: string, reading: Reading): Grid {
  const { path } = reading;
  const sheet = new SheetBuilder({}, markup.length, reading);
  // Excel hides the end of a text that is too long for its cell; other pages hide keys to sort by.
  const fromExcel = /content="?Excel\.Sheet/i.test(markup.slice(0, 10_000));
  const tables: Table[] = [];
  let aside: { name: string; depth: number } | undefined;
  let [row, loose, ended] = [0, '', false];

  function write(cells: WebCell[]): void {
    checkLimit('lines', row + 1, path);
    for (const { column, text, exact } of cells) {
      const shown = textCell(text);
      if (exact && Number.isFinite(Number(exact)) && (isNumber(shown) || /^#+$/.test(String(shown))))
        sheet.putNumber(row, column, Number(exact), text.includes('%') ? 'percent' : 'plain');
      else sheet.put(row, column, shown);
    }
    row++;
  }

  function writeLoose(): void {
    if (textCell(loose) !== undefined) write([{ column: 0, text: loose }]);
    loose = '';
  }

  function closeRow(table: Table): void {
    const { cells, held } = table;
    table.cell = table.cells = undefined;
    if (!cells) return;
    table.held = table.rowCount === 1 && tables.at(-2)?.cell ? cells : undefined;
    if (held) write(held);
    if (!table.held) write(cells);
  }

  /** A table of one row inside a cell only lays out that cell's text. */
  function closeTable(table: Table): void {
    closeRow(table);
    tables.pop();
    if (table.held) add(table.held.map(({ text }) => text).join(' '));
  }

  function add(text: string): void {
    const cell = tables.at(-1)?.cell;
    if (cell) cell.text += text;
    else if (loose !== '' || text !== ' ') loose += text;
  }

  /** What opening and closing tags have in common: each ends whatever it cannot stand in. */
  function boundary(name: string, table: Table | undefined): void {
    if (BREAKS.has(name) && table?.cell) add('\n');
    else if (BREAKS.has(name) || name === 'table') writeLoose();
    if (!table) return;
    if (name === 'table' || name === 'td' || name === 'th' || name === 'tr') aside = undefined;
    if (name === 'tr' || ROW_GROUPS.has(name)) closeRow(table);
    if (ROW_GROUPS.has(name)) table.endSpans();
  }

  function open(name: string, attributes: string, at: number): void {
    const table = tables.at(-1);
    boundary(name, table);
    if (name === 'td' || name === 'th') table?.openCell(attributes, reading);
    else if (name === 'tr') {
      sheet.reached(at);
      table?.openRow();
    } else if (name === 'table') {
      if (table && !table.cell) closeTable(table);
      if (tables.push(new Table()) > DEEPEST_TABLE) damaged(path);
      ended = false;
    } else if (aside) aside.depth += Number(name === aside.name);
    // The mark of a footnote would become one more digit.
    else if (table?.cell && (name === 'sup' || (name === 'span' && !fromExcel && HIDDEN.test(attributes))))
      aside = { name, depth: 1 };
  }

  function close(name: string): void {
    const table = tables.at(-1);
    if (name !== 'br') boundary(name, table);
    if (aside?.name === name && --aside.depth === 0) aside = undefined;
    if (name === 'body' || name === 'html') ended = true;
    else if (table && (name === 'td' || name === 'th')) table.cell = undefined;
    else if (table && name === 'table') closeTable(table);
  }

  readMarkup(markup, { open, close, text: (written) => aside || add(webText(written)) }, OPAQUE);
  if (tables.length > 0 && !ended)
    refuse({ place: path, cause: 'The page is cut short: its table does not end.', remedy: 'Download it again.' });
  for (const table of tables.slice().reverse()) closeTable(table);
  writeLoose();
  return sheet.grid;
}
