import type { Cell as ExcelCell } from 'write-excel-file/universal';
import { NO_VALUE, writeDay } from '../../charts/format';
import { type Sheet, writeSheets } from '../write-sheets';
import { PAPER } from './blocks';
import { DAY_FORMAT, excelDay, printable } from './excel';
import { type Cell, type Pack, type PackTable, SIMULATED } from './pack';

/** The figures and settings of the analyses behind a pack, which only its workbook holds. */
export interface Records {
  results: PackTable;
  settings: PackTable;
}

const LONGEST_NAME = 31;
const bold = (text: string): ExcelCell => ({ value: printable(text), fontWeight: 'bold' });
const prose = (text: string): ExcelCell => ({ value: printable(text), wrap: true, alignVertical: 'top' });

/** A number keeps every digit, and shows as on the page. */
function excelCell({ text, value, unit, day }: Cell): ExcelCell {
  if (day !== undefined) return { value: excelDay(day), format: DAY_FORMAT, align: 'left' };
  if (value === undefined) return text === '' || text === NO_VALUE ? null : printable(text);
  if (text === '') return value;
  const decimals = /\.(\d+)/.exec(text)?.[1].length ?? 0;
  return { value, format: `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${unit ? `" ${unit}"` : ''}` };
}

function tableSheet(name: string, captions: string[], { columns, rows }: PackTable): Sheet {
  const head = columns.map(
    ({ label, number }): ExcelCell => ({
      value: printable(label),
      fontWeight: 'bold',
      backgroundColor: PAPER.shade,
      wrap: true,
      align: number ? 'right' : 'left',
    }),
  );
  const top = [
    ...captions.map((text, i) => [i === 0 ? bold(text) : printable(text)]),
    ...(captions.length > 0 ? [[]] : []),
    head,
  ];
  const widthOf = (at: number): number => rows.reduce((most, row) => Math.max(most, row[at].text.length + 3), 16);
  return {
    sheet: printable(name)
      .replace(/[[\]:*?/\\'"<>&]/g, ' ')
      .slice(0, LONGEST_NAME)
      .replace(/\p{Cs}/gu, '')
      .trim(),
    data: [...top, ...rows.map((row) => row.map(excelCell))],
    columns: columns.map((_, at) => ({ width: Math.min(70, widthOf(at)) })),
    stickyRowsCount: top.length,
  };
}

function aboutSheet({ title, dataset, date, pages, version, sha256 }: Pack): Sheet {
  const facts = [
    ['Briefing', title],
    ['Dataset', dataset.name],
    [SIMULATED, dataset.simulated ? `Yes: ${SIMULATED} data` : 'No'],
    ['As of', date === undefined ? '' : writeDay(date)],
    ['Source', dataset.source],
    ['Tailwatch', version],
    ['SHA-256 of the data', sha256],
  ];
  const said = pages.flatMap(({ title: heading, tiles = [], sentences, notes }, i) => [
    [],
    [bold(`Page ${i + 1}`), bold(heading)],
    ...tiles.map(({ label, figure, detail }) => [null, prose(`${label}: ${figure}. ${detail}`)]),
    ...sentences.map((text) => [null, prose(text)]),
    ...notes.map((text) => ['Note', prose(text)]),
  ]);
  return {
    sheet: 'About',
    data: [...facts.map(([key, value]) => [bold(key), prose(value)]), ...said],
    columns: [{ width: 22 }, { width: 130 }],
  };
}

/** The words on one sheet, each chart's or table's figures on one of its own, then the results and settings. */
export function packWorkbook(pack: Pack, { results, settings }: Records): Promise<Uint8Array> {
  const mark = pack.dataset.simulated ? ` (${SIMULATED})` : '';
  const figures = pack.pages.flatMap(({ title, source, panels }, i) =>
    panels.map((panel, k) => {
      const heading = panel.title ? `${title}: ${panel.title}` : title;
      const name = `${i + 1}${panels.length > 1 ? 'ab'[k] : ''} ${panel.title ?? title}`;
      return tableSheet(name, [heading + mark, panel.subtitle, source], panel.table);
    }),
  );
  const records = [tableSheet('Results', [], results), tableSheet('Settings', [], settings)];
  return writeSheets([aboutSheet(pack), ...figures, ...records]);
}
