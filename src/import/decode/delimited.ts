import Papa from 'papaparse';
import { commonest, countOf, lowest } from '../../basics/collections';
import { refuse } from '../../dataset/input-error';
import { type Budget, checkLimit, LIMITS } from '../limits';
import { type Cell, type Grid, textCell } from './grid';
import { FIRST_PROBE, PROBED_SHARE, type Probe, WIDE } from './probing';

const SAMPLE_CHARACTERS = 500_000;
const SEPARATOR_LINE = /^"?sep=(.)"?[^\n]*/i;
/** The apostrophe that keeps a spreadsheet from running text as a formula. */
const FORMULA_GUARD = /^'(?='*[=+\-@\t\r])/;
const FORCED_TEXT = /^="(.*)"$/;
const END_OF_FILE_MARK = '\u001a';
/** The first rows stay as written, for the preview and as evidence of the decimal mark. */
const WRITTEN_ROWS = 40;
const POWERS_OF_TEN = Array.from({ length: 15 }, (_, power) => Number(`1e${power}`));
const [POINT, ZERO] = [46, 48];
const BLANK_ROW: Cell[] = [];

/** How many lines agree on how often the separator occurs. */
function agreement(lines: string[], separator: string): number {
  const counts = lines.map((line) => line.split(separator).length).filter((fields) => fields > 1);
  const usual = commonest(counts);
  return countOf(counts, (fields) => fields === usual);
}

/** Commas also occur in numbers, dates and titles, so they lose a close contest. */
function guessSeparator(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/"[^"]*"/g, '')
    .split('\n', 300);
  const weight = (separator: string): number => agreement(lines, separator) * (separator === ',' ? 0.6 : 1);
  const best = lowest(['\t', ';', '|', ','], (separator) => -weight(separator)) ?? ',';
  // The space between a date and its time parts no fields.
  const spaced = countOf(lines, (line) => /\d +(?!\d\d?:\d\d)[-\d]/.test(line));
  return weight(best) < 0.3 * spaced ? ' ' : weight(best) > 0 ? best : ',';
}

function checkSize(text: string, separator: string, place: string, budget: Budget): { lines: number; total: number } {
  const code = separator.charCodeAt(0);
  let [lines, separators] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const letter = text.charCodeAt(at);
    if (letter === code) separators++;
    else if (letter === 10) lines++;
  }
  budget.spend('cells', lines + separators, place);
  checkLimit('lines', lines, place);
  return { lines, total: lines + separators };
}

/** Takes out the padding that would hide a field's opening quote, or make empty fields of a run of spaces. */
function withoutPadding(text: string, separator: string): string {
  if (separator === ' ') return text.replace(/ +/g, ' ').replace(/^ | $/gm, '');
  const quote = text.indexOf('"');
  const padded = quote > 0 && (text[quote - 1] === ' ' || text.slice(0, SAMPLE_CHARACTERS).includes(`"${separator} "`));
  return padded ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
}

function fieldCell(field: string): Cell {
  if (field === '') return undefined;
  const first = field[0];
  if (first === "'") return textCell(field.replace(FORMULA_GUARD, ''));
  return textCell(first === '=' ? field.replace(FORCED_TEXT, '$1') : field);
}

/**
 * The value of a field such as 1234 or 12.5, which can be read in only one way and takes far less memory as a number.
 * Up to 15 digits, the quotient is the nearest double, as `Number` would give.
 */
function plainNumber(text: string, start: number, end: number, thousandsPossible: boolean): number | undefined {
  if (end === start || end - start > 15) return undefined;
  let digits = 0;
  let point = -1;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === POINT - ZERO && point < 0 && at > start) point = at;
    else return undefined;
  }
  if (point < 0) return text.charCodeAt(start) === ZERO && end - start > 1 ? undefined : digits;
  const decimals = end - 1 - point;
  return decimals === 3 && point - start <= 3 && thousandsPossible ? undefined : digits / POWERS_OF_TEN[decimals];
}

/** Without quotation marks every separator ends a field, and numbers can be read in place, with no string for each. */
function unquotedRow(line: string, separator: string, thousandsPossible: boolean): Cell[] {
  const code = separator.charCodeAt(0);
  const row: Cell[] = [];
  for (let start = 0, end = 0; start <= line.length; start = ++end) {
    while (end < line.length && line.charCodeAt(end) !== code) end++;
    row.push(plainNumber(line, start, end, thousandsPossible) ?? fieldCell(line.slice(start, end)));
  }
  return row;
}

/** One at a time, so that a probe can refuse a file before all of it is split. */
function eachLine(text: string, take: (line: string) => void): void {
  for (let start = 0; text !== '' && start <= text.length; ) {
    const end = text.indexOf('\n', start);
    const line = text.slice(start, end < 0 ? undefined : end);
    take(line);
    start += line.length + 1;
  }
}

function eachQuotedLine(text: string, separator: string, place: string, take: (fields: string[]) => void): void {
  let line = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step: ({ data, errors }) => {
      line++;
      if (errors.some((error) => error.type === 'Quotes')) {
        refuse({
          place: `${place}, line ${line}`,
          cause: 'A quotation mark opens a field but does not close it.',
          remedy: 'Close or remove the quotation mark, or export the file again.',
        });
      }
      take(data);
    },
  });
}

/** The first fields of every line: enough to count the dates of a wide file without parsing it. */
function leftEdge(text: string, separator: string): Cell[][] {
  return text.split('\n').map((line) => line.slice(0, 200).replaceAll('"', '').split(separator, 3).map(fieldCell));
}

export function readDelimited(raw: string, place: string, budget: Budget, probe?: Probe): Grid {
  const lines = (raw.endsWith(END_OF_FILE_MARK) ? raw.slice(0, -1) : raw).replace(/\r\r\n|\r\n?/g, '\n');
  const separator = SEPARATOR_LINE.exec(lines)?.[1] ?? guessSeparator(lines);
  const text = withoutPadding(lines.replace(SEPARATOR_LINE, ''), separator);
  const { lines: count, total } = checkSize(text, separator, place, budget);
  if (count > LIMITS.dates.most && total > WIDE * count) probe?.({ rows: leftEdge(text, separator), separator }, place);
  const isQuoted = text.includes('"');
  const thousandsPossible = separator !== ',' || isQuoted;
  const rows: Cell[][] = [];
  let [parsed, nextProbe] = [0, FIRST_PROBE];

  function add(row: Cell[]): void {
    rows.push(row);
    parsed += row.length || 1;
    if (parsed < nextProbe || total < PROBED_SHARE * parsed) return;
    nextProbe = 4 * parsed;
    probe?.({ rows: [...rows, BLANK_ROW], separator }, place);
  }

  function addFields(fields: string[]): void {
    const compact = (field: string): Cell => plainNumber(field, 0, field.length, thousandsPossible) ?? fieldCell(field);
    add(
      fields.length === 1 && fields[0] === ''
        ? BLANK_ROW
        : fields.map(rows.length < WRITTEN_ROWS ? fieldCell : compact),
    );
  }

  if (isQuoted) eachQuotedLine(text, separator, place, addFields);
  else {
    eachLine(text, (line) => {
      if (line === '' || rows.length < WRITTEN_ROWS) addFields(line.split(separator));
      else add(unquotedRow(line, separator, thousandsPossible));
    });
  }
  return { rows, separator };
}
