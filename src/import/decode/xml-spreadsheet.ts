import { type Grid, textCell } from './grid';
import { attributesOf, readMarkup } from './markup';
import { kindOfFormat, type NumberKind } from './number-formats';
import { damaged, damagedWorkbook, ERROR_CELL, EXTENT, type Reading, SheetBuilder } from './sheet-builder';
import { unescaped } from './sheet-xml';

/* Excel's XML Spreadsheet 2003, which reporting tools hand out as xls. */

const NAMED_FORMAT =
  /^(?:(general|standard|fixed|scientific|(?:euro )?currency|general number|yes\/no|true\/false|on\/off)|(percent))$/i;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** A time of day is written with the day before the first serial date. */
const NO_DAY = /^1899-12-3[01]T/;

export function isXmlSpreadsheet(markup: string): boolean {
  return /<(\w+:)?Workbook\s[^<>]*urn:schemas-microsoft-com:office:spreadsheet/.test(markup.slice(0, 10_000));
}

function kindOf(format = 'General'): NumberKind {
  const named = NAMED_FORMAT.exec(format);
  return named ? (named[2] ? 'percent' : 'plain') : kindOfFormat(format);
}

/** One worksheet. A cell with no style of its own has its row's, its column's or its table's. */
class Worksheet {
  private row = -1;
  private column = 0;
  private nextRow = 0;
  private nextColumn = 0;
  private readonly columnStyles: (string | undefined)[] = [];
  private readonly styles: { table?: string; row?: string; cell?: string } = {};

  constructor(
    readonly sheet: SheetBuilder,
    private readonly start: number,
    private readonly kinds: Map<string | undefined, NumberKind>,
  ) {}

  private count(written: string | undefined, otherwise: number): number {
    return written === undefined ? otherwise : /^\d{1,7}$/.test(written) ? Number(written) : damaged(this.sheet.place);
  }

  open(name: 'table' | 'column' | 'row' | 'cell', attributes: Map<string, string>, at: number): void {
    const style = attributes.get('styleid');
    if (name !== 'column') this.styles[name] = style;
    if (name === 'table') return;
    const first = this.count(attributes.get('index'), (name === 'row' ? this.nextRow : this.nextColumn) + 1) - 1;
    const next = first + 1 + this.count(attributes.get(name === 'cell' ? 'mergeacross' : 'span'), 0);
    if (name === 'row') {
      this.sheet.reached(at - this.start);
      [this.row, this.nextRow, this.nextColumn] = [first, next, 0];
      return;
    }
    this.column = first;
    this.nextColumn = next;
    if (name === 'column' && style !== undefined)
      for (let column = Math.max(first, this.columnStyles.length); column < Math.min(next, EXTENT.columns); column++)
        this.columnStyles[column] = style;
  }

  put(type: string | undefined, written: string): void {
    const { sheet, row, column, styles } = this;
    const text = textCell(unescaped(written)) as string | undefined;
    if (text === undefined) return;
    if (type === 'Number' && DECIMAL.test(text)) {
      const style = styles.cell ?? styles.row ?? this.columnStyles[column] ?? styles.table ?? 'Default';
      sheet.putNumber(row, column, Number(text), this.kinds.get(style));
    } else if (type === 'DateTime') sheet.put(row, column, textCell(text.split('T')[NO_DAY.test(text) ? 1 : 0]));
    else if (type === 'Boolean') sheet.put(row, column, String(/^(1|true)$/i.test(text)));
    else sheet.put(row, column, type === 'Error' ? ERROR_CELL : text);
  }
}

export function readXmlSpreadsheet(markup: string, reading: Reading): Grid[] {
  const grids: Grid[] = [];
  const kinds = new Map<string | undefined, NumberKind>();
  let epoch: Grid['epoch'] = 1900;
  let worksheet: Worksheet | undefined;
  let data: { type?: string; text: string } | undefined;
  let style: string | undefined;
  let [inTable, inComment, complete] = [false, false, false];

  function open(name: string, written: string, at: number): void {
    if (data || inComment) return;
    const attributes = attributesOf(written);
    if (name === 'table') inTable = true;
    if (inTable && (name === 'cell' || name === 'row' || name === 'column' || name === 'table'))
      worksheet?.open(name, attributes, at);
    else if (name === 'data' && inTable) data = { type: attributes.get('type'), text: '' };
    else if (name === 'comment') inComment = true;
    else if (name === 'date1904') epoch = 1904;
    else if (name === 'style') {
      style = attributes.get('id');
      kinds.set(style, kinds.get(attributes.get('parent') ?? 'Default') ?? 'plain');
    } else if (name === 'numberformat') kinds.set(style, kindOf(attributes.get('format')));
    else if (name === 'worksheet') {
      const sheet = attributes.get('name') ?? `Sheet${grids.length + 1}`;
      worksheet = new Worksheet(new SheetBuilder({ sheet, epoch }, markup.length - at, reading), at, kinds);
      grids.push(worksheet.sheet.grid);
    }
  }

  function close(name: string): void {
    if (name === 'data' && data) {
      worksheet?.put(data.type, data.text);
      data = undefined;
    } else if (name === 'cell' && (data || inComment)) damaged(worksheet?.sheet.place ?? reading.path);
    else if (name === 'comment') inComment = false;
    else if (name === 'table') inTable = false;
    else if (name === 'workbook') complete = true;
  }

  function text(written: string): void {
    if (data) data.text += written;
  }

  readMarkup(markup, { open, close, text });
  return complete && grids.length > 0 ? grids : damagedWorkbook(reading.path);
}
