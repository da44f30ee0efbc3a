import { strFromU8 } from 'fflate';
import { refuse } from '../../dataset/input-error';
import { type Budget, checkLimit } from '../limits';
import { unpack, unpackedChunks, type ZipEntry } from './archive';
import { type Cell, type Grid, textCell } from './grid';
import { sheetWatcher } from './probing';
import { damaged, ERROR_CELL, EXTENT, locked, type Reading } from './sheet-builder';
import { piecesOf, unescaped } from './sheet-xml';

/*
 * An ods file's cells (OpenDocument 1.3, part 3, section 9.1) are read here, a piece at a time. The workbook parser
 * drops a value that has no text beside it, reads pandas' TRUE as false, and knows a percentage only by its style.
 */

const TAG = /<(\/?)(?:([\w-]+):)?([\w-]+)(?=[\s/>])([^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*)>([^<]*)/g;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** Their text is no cell's, and their tables are no sheets. So it is with all drawings. */
const ASIDES = new Set(['annotation', 'dde-links', 'tracked-changes']);
const NUMBER_TYPES = new Set(['float', 'percentage', 'currency']);
const ERROR_TEXT = /^(#[A-Z]|Err:)/;
const MOST_SPACES = 100;

type Attributes = Map<string, string>;

interface OpenSheet extends Grid {
  percentColumns: Set<number>;
}

function attributesOf(text: string): Attributes {
  const attributes: Attributes = new Map();
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text))
    attributes.set(match[1], match[2] ?? match[3]);
  return attributes;
}

function cellOf(attributes: Attributes, text: string): Cell {
  const type = attributes.get('office:value-type') ?? 'string';
  const value = attributes.get(`office:${type}-value`) ?? attributes.get('office:value');
  if (attributes.get('calcext:value-type') === 'error') return ERROR_CELL;
  if (value === undefined || type === 'time') return textCell(text);
  if (type === 'date') return textCell(value.split('T')[0]);
  if (type === 'boolean') return String(/^(true|1)$/i.test(value));
  if (!NUMBER_TYPES.has(type)) return textCell(unescaped(value));
  const number = value.trim() === '' ? Number.NaN : Number(value);
  // OpenOffice gives a formula that failed the value zero.
  return Number.isFinite(number) && !(number === 0 && ERROR_TEXT.test(text)) ? number : ERROR_CELL;
}

/** Fills one sheet, in which a tag may stand for many rows or columns. */
class SheetFiller {
  private row = 0;
  private rowRepeats = 1;
  private cells: Cell[] = [];
  private column = 0;

  constructor(
    readonly grid: OpenSheet,
    readonly place: string,
    private readonly budget: Budget,
  ) {}

  private repeats(written = '1'): number {
    return /^[1-9]\d{0,9}$/.test(written) ? Number(written) : damaged(this.place);
  }

  openRow(attributes: Attributes): void {
    this.rowRepeats = this.repeats(attributes.get('table:number-rows-repeated'));
  }

  add(attributes: Attributes, value: Cell): void {
    const { cells, column } = this;
    this.column += this.repeats(attributes.get('table:number-columns-repeated'));
    if (value === undefined) return;
    this.budget.spend('cells', (this.column - cells.length) * this.rowRepeats, this.place);
    if (this.column > EXTENT.columns) damaged(this.place);
    const percent = attributes.get('office:value-type') === 'percentage';
    while (cells.length < column) cells.push(undefined);
    while (cells.length < this.column) {
      if (percent) this.grid.percentColumns.add(cells.length);
      cells.push(value);
    }
  }

  closeRow(): void {
    const { rows } = this.grid;
    const end = this.row + this.rowRepeats;
    if (this.cells.length > 0) {
      if (end > EXTENT.rows) damaged(this.place);
      while (rows.length < this.row) rows.push([]);
      while (rows.length < end) rows.push(this.cells);
    }
    [this.row, this.rowRepeats, this.cells, this.column] = [end, 1, [], 0];
  }
}

function refuseLocked(entries: ZipEntry[], place: string): void {
  const manifest = entries.find(({ name }) => name === 'META-INF/manifest.xml');
  if (!manifest) return;
  checkLimit('partBytes', manifest.size, place);
  if (strFromU8(unpack(manifest, place)).includes('encryption-data')) locked(place);
}

export function readOpenDocument(content: ZipEntry, entries: ZipEntry[], { path, budget, probe }: Reading): Grid[] {
  refuseLocked(entries, path);
  const grids: Grid[] = [];
  let epoch: Grid['epoch'] = 1900;
  let sheet: SheetFiller | undefined;
  let watch: ((rows: Cell[][], taken: number) => void) | undefined;
  let cell: Attributes = new Map();
  let [text, paragraphs, asides, start, complete] = ['', 0, 0, 0, false];

  function openSheet(name: string): SheetFiller {
    const grid: OpenSheet = { sheet: name, epoch, percentColumns: new Set(), rows: [] };
    const place = `${path}, sheet ${name}`;
    grids.push(grid);
    return new SheetFiller(grid, place, budget);
  }

  for (const [piece, taken] of piecesOf(unpackedChunks(content, path), path)) {
    TAG.lastIndex = 0;
    for (let tag = TAG.exec(piece); tag; tag = TAG.exec(piece)) {
      const { 1: closing, 2: prefix, 3: name, 4: written, 5: following } = tag;
      const [opens, closes] = [!closing, closing !== '' || written.endsWith('/')];
      if (prefix === 'draw' ? name !== 'a' : ASIDES.has(name)) asides += Number(opens) - Number(closes);
      else if (asides > 0) continue;
      else if (name === 'table-cell' || name === 'covered-table-cell') {
        if (opens) [cell, text, paragraphs] = [attributesOf(written), '', 0];
        if (closes) sheet?.add(cell, name === 'table-cell' ? cellOf(cell, text) : undefined);
      } else if (name === 'p') {
        if (opens && text !== '') text += '\n';
        paragraphs += Number(opens) - Number(closes);
      } else if (name === 'table-row') {
        if (opens) sheet?.openRow(attributesOf(written));
        if (closes) sheet?.closeRow();
      } else if (name === 'table' && opens) {
        sheet = openSheet(unescaped(attributesOf(written).get('table:name') ?? `Sheet${grids.length + 1}`));
        watch = undefined;
      } else if (name === 's' && opens)
        text += ' '.repeat(Math.min(MOST_SPACES, Math.abs(Number(attributesOf(written).get('text:c') ?? 1))));
      else if ((name === 'tab' || name === 'line-break') && opens) text += name === 'tab' ? '\t' : '\n';
      else if (name === 'null-date' && written.includes('1904-01-01')) epoch = 1904;
      else if (name === 'spreadsheet') complete = closes;
      if (paragraphs > 0 && asides === 0 && following !== '') text += unescaped(following.replace(/[ \t\r\n]+/g, ' '));
    }
    if (!sheet) continue;
    const { grid, place } = sheet;
    if (!watch) {
      start = taken;
      watch = sheetWatcher(content.size - start, (rows, only) => probe?.({ ...grid, rows }, place, only));
    }
    watch(grid.rows, taken - start);
  }
  if (complete) return grids;
  return refuse({
    place: path,
    cause: 'The file is damaged, or is not a workbook.',
    remedy: 'Save the data again, as ods, xlsx or CSV.',
  });
}
