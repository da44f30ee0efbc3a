import { quoted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import type { Role } from '../choices';
import { type Finding, type ImportProblem, problemOf } from '../findings';
import { Budget, checkLimit } from '../limits';
import { gunzip, unpack, zipEntries } from './archive';
import { workbookStream } from './compound-file';
import { readDelimited } from './delimited';
import type { Grid } from './grid';
import type { Probe } from './probing';
import type { Reading } from './sheet-builder';
import { decodeText, startsWith } from './text';
import { hasWebTable, readWebTables } from './web-table';
import { isWorkbook, readZippedWorkbook } from './workbook';
import { isRecordStream, readXlsWorkbook } from './xls-workbook';
import { isXmlSpreadsheet, readXmlSpreadsheet } from './xml-spreadsheet';

export interface InputFile {
  /** May hold a folder path. */
  name: string;
  bytes: Uint8Array;
  /** What the file holds, if the user said so. */
  role?: Role;
  /** The one sheet to read. */
  sheet?: string;
}

/** A workbook or text file, on its own or out of an archive. */
export interface Document {
  path: string;
  grids: Grid[];
}

/** The slow half of an import. It depends on no choice but the encoding, so it can be kept and assembled again. */
export interface DecodedFile {
  name: string;
  role?: Role;
  sheet?: string;
  documents: Document[];
  findings: Finding[];
  problem?: ImportProblem;
}

interface Decoding extends Omit<Reading, 'path'> {
  encoding?: string;
  findings: Finding[];
}

/** They interpret parts of a file while it is decoded, and throw if it is past a limit. */
export interface Probes {
  table: Probe;
  sheets: (starts: DecodedFile) => void;
}

const ZIP = [0x50, 0x4b];
const GZIP = [0x1f, 0x8b];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const DEEPEST_ARCHIVE = 3;
const TABLE_FILE = /\.(csv|tsv|tab|txt|dat|prn|xls[xmb]?|ods|zip|gz)$/i;
const MARKUP_OR_JSON = /^\s*(<[!?a-z]|\{\s*"|\[\s*\{)/i;
/** As in Stooq's and MetaStock's files. Tabs also indent a page's first tags. */
const BRACKETED_HEADINGS = /^(?!<(html|table)>)<\w+>[,;\t]<\w+>/i;
const SYSTEM_FILE = /(^|\/)(\.[^./]|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)/i;

/** Whether a file that merely lies in a folder or archive is worth opening. */
export function mayHoldTables(path: string): boolean {
  return TABLE_FILE.test(path) && !SYSTEM_FILE.test(path);
}

function passOver(path: string, { findings }: Decoding): Document[] {
  if (!SYSTEM_FILE.test(path)) findings.push({ kind: 'dropped', place: path, message: 'Left out: not a table file.' });
  return [];
}

function openZip(path: string, bytes: Uint8Array, decoding: Decoding, depth: number): Document[] {
  const entries = zipEntries(bytes, path, decoding.budget);
  if (isWorkbook(entries)) return [{ path, grids: readZippedWorkbook(entries, { ...decoding, path }) }];
  if (entries.some((entry) => entry.name === '[Content_Types].xml')) {
    refuse({
      place: path,
      cause: 'This is an Office file, but not a workbook.',
      remedy: 'Choose a workbook or CSV file.',
    });
  }
  return entries.flatMap((entry) => {
    const inner = `${path}/${entry.name}`;
    if (!mayHoldTables(entry.name)) return passOver(inner, decoding);
    checkLimit('fileBytes', entry.size, inner);
    return open(inner, unpack(entry, inner), decoding, depth + 1);
  });
}

function gridsOfText(text: string, reading: Reading): Grid[] {
  const { path, budget, probe } = reading;
  if (!MARKUP_OR_JSON.test(text.slice(0, 10_000)) || BRACKETED_HEADINGS.test(text))
    return [readDelimited(text, path, budget, probe)];
  if (isXmlSpreadsheet(text)) return readXmlSpreadsheet(text, reading);
  if (/^\s*</.test(text) && hasWebTable(text)) return [readWebTables(text, reading)];
  return refuse({
    place: path,
    cause: 'This is a web page without a table, XML or JSON.',
    remedy: 'Save the data as CSV or xlsx.',
  });
}

/** The first bytes decide what a file is, whatever its name ends in. */
function open(path: string, bytes: Uint8Array, decoding: Decoding, depth: number): Document[] {
  const { budget, encoding, findings } = decoding;
  checkLimit('fileBytes', bytes.length, path);
  if (depth > DEEPEST_ARCHIVE)
    refuse({ place: path, cause: 'Archives are nested too deeply.', remedy: 'Unpack them first.' });
  if (startsWith(bytes, ZIP) && bytes[2] < 9) return openZip(path, bytes, decoding, depth);
  if (startsWith(bytes, GZIP))
    return open(path.replace(/\.gz$/i, ''), gunzip(bytes, path, budget), decoding, depth + 1);
  const reading = { ...decoding, path };
  if (startsWith(bytes, COMPOUND_FILE)) return [{ path, grids: readXlsWorkbook(workbookStream(bytes, path), reading) }];
  if (isRecordStream(bytes)) return [{ path, grids: readXlsWorkbook(bytes, reading) }];
  const text = decodeText(bytes, {
    place: path,
    encoding,
    note: (kind, message) => findings.push({ kind, place: path, message }),
  });
  return [{ path, grids: gridsOfText(text, reading) }];
}

function isSheet(grid: Grid, name: string): boolean {
  return grid.sheet?.trim().toLowerCase() === name.trim().toLowerCase();
}

function onlySheet(documents: Document[], sheet: string, place: string): Document[] {
  const chosen = documents
    .map(({ path, grids }) => ({ path, grids: grids.filter((grid) => isSheet(grid, sheet)) }))
    .filter(({ grids }) => grids.length > 0);
  if (chosen.length > 0) return chosen;
  const sheets = documents.flatMap(({ grids }) => grids.flatMap((grid) => grid.sheet ?? []));
  const remedy = sheets.length > 0 ? `Choose one of ${shortlist(sheets, 30)}.` : 'Name the file without a sheet.';
  return refuse({ place, cause: `There is no sheet ${quoted(sheet)}.`, remedy });
}

export function decodeAll(files: InputFile[], encoding: string | undefined, probes: Probes): DecodedFile[] {
  const budget = new Budget();
  return files.map(({ name, bytes, role, sheet }) => {
    const probeWanted: Probe = (part, ...rest) => {
      if (sheet === undefined || isSheet(part, sheet)) probes.table(part, ...rest);
    };
    const decoding: Decoding = { encoding, budget, probe: probeWanted, findings: [] };
    const file = { name, role, sheet, findings: decoding.findings };
    if (sheet === undefined)
      decoding.probeTogether = (grids, path) => probes.sheets({ ...file, documents: [{ path, grids }] });
    try {
      const bystander = name.includes('/') && files.length > 1 && !mayHoldTables(name);
      const documents = bystander ? passOver(name, decoding) : open(name, bytes, decoding, 0);
      return { ...file, documents: sheet === undefined ? documents : onlySheet(documents, sheet, name) };
    } catch (error) {
      return { ...file, documents: [], problem: problemOf(error) };
    }
  });
}
