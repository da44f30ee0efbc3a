import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile, { type Cell, type Row } from 'write-excel-file/universal';

export interface Sheet {
  sheet: string;
  data: Row[];
  columns: { width: number }[];
  stickyRowsCount?: number;
}

const TEXTS = 'xl/sharedStrings.xml';
/** A letter for private use, which no real text begins with. */
const MARK = '\u{f8fe}';

const isInherited = (value: unknown): value is string => typeof value === 'string' && value in Object.prototype;

/**
 * Every workbook is written through this. The library looks texts up in a plain object, so one such as "constructor" or
 * "__proto__" would give a broken sheet. Those pass through it with a mark, which is then taken out of the file.
 */
export async function writeSheets(sheets: Sheet[]): Promise<Uint8Array> {
  let anyMarked = false;
  function marked(cell: Cell): Cell {
    const isStyled = typeof cell === 'object' && cell !== null && 'value' in cell;
    const value = isStyled ? cell.value : cell;
    if (!isInherited(value)) return cell;
    anyMarked = true;
    return isStyled ? { ...cell, value: MARK + value } : MARK + value;
  }
  const safe = sheets.map((sheet) => ({ ...sheet, data: sheet.data.map((row) => row.map(marked)) }));
  const bytes = new Uint8Array(await (await writeXlsxFile(safe).toBlob()).arrayBuffer());
  if (!anyMarked) return bytes;
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [TEXTS]: strToU8(strFromU8(parts[TEXTS]).replaceAll(`<t>${MARK}`, '<t>')) });
}
