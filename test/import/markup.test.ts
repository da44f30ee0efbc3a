import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFiles, type InputFile } from '../../src/import';
import { cellsOf, datasetOf, figures, problemIn, text, workbook } from './files';
import { panels, saved, sheetsOf, spreadsIn, styles } from './saving';

const count = (length: number): number[] => Array.from({ length }, (_, at) => at);
const page = (html: string): InputFile => text('cds.xls', html);
const START = '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">';
const spreadsheet = (rows: string, before = ''): InputFile =>
  page(`${START}${before}<Worksheet ss:Name="cds"><Table>${rows}</Table></Worksheet></Workbook>`);
const data = (type: string, value: string | number, attributes = ''): string =>
  `<Cell ${attributes}><Data ss:Type="${type}">${value}</Data></Cell>`;

test.each([
  ['entities', '<td>Soci&eacute;t&#233; &amp;&nbsp;Co&nbsp', 'Société &\u00a0Co'],
  ['styled text over lines', '<TD class=a><b>L</b>egal\n  General<br/>plc</TD>', 'Legal General\nplc'],
  ['a > in an attribute, and stray quotes', `<td title="a>b" alt=it's x="1"">5`, '5'],
  ['a footnote', '<td>50<sup><a>1</a></sup></td>', '50'],
  ['a hidden key to sort by', '<td><span style="display: none"><span>00</span>7</span>50</td>', '50'],
  ['a comment and a script', '<td><!-- <td>1 -->5<script>a("<td>2")</script></td>', '5'],
  ['a table that only lays it out', '<td><table><tr><td>$<td>50</table></td>', '$ 50'],
  ["Excel's unrounded number", '<td x:num="50.126">50.13</td>', 50.126],
  ["LibreOffice's unrounded number", '<td sdval="1234.5" sdnum="1031;">1.235</td>', 1234.5],
  ['a date with its serial', '<td x:num="43843">13-Jan-20</td>', '13-Jan-20'],
])('a cell of a web page is read: %s', (_, html, expected) => {
  expect(cellsOf(page(`<table><tr>${html}<td>x</table>`))).toEqual([[[expected, 'x']]]);
});

test('spans keep the other cells in their columns', () => {
  const html =
    '<table><tr><th rowspan=2>a<th colspan="2">b<th rowspan=9>c<tr><td>d<td>e<td>f<tbody><tr><td>1<td><td>3<td>4</table>';
  expect(cellsOf(page(html))).toEqual([
    [
      ['a', 'b', undefined, 'c'],
      [undefined, 'd', 'e', undefined, 'f'],
      ['1', undefined, '3', '4'],
    ],
  ]);
});

const TABLE = '<table><tr><th>Date<th>AIG<tr><td>2020-01-13<td>1,5<tr><td>2020-01-14<td>1,6</table>';

test.each([
  ['a heading', `<html><head><title>Export</title><style>td{}</style></head><body><h1>Spreads in percent</h1>${TABLE}`],
  ['a caption', TABLE.replace('<tr>', '<caption>Spreads in percent</caption><tr>')],
  ['a table above', `<table><tr><td>Spreads in percent</table>${TABLE}`],
  ['a table around it', `<table><tr><td>Spreads in percent<tr><td>${TABLE}</table>`],
])('the unit of a web table is found in %s', (_, html) => {
  expect(figures(datasetOf(page(html)), 'cds')).toEqual({ AIG: { '2020-01-13': 150, '2020-01-14': 160 } });
});

test('a page is read in the code page that it names', () => {
  const html = '<meta http-equiv=Content-Type content="text/html; charset=windows-1250"><table><td>\xc8SOB</table>';
  expect(cellsOf({ name: 'a.xls', bytes: Buffer.from(html, 'latin1') })).toEqual([[['ČSOB']]]);
});

test('two tables of figures, markup that breaks off, and other XML are refused', () => {
  expect(problemIn(page(TABLE + TABLE.replace('AIG', 'MET'))).cause).toMatch(/second table/);
  expect(problemIn(page(TABLE.slice(0, -9))).cause).toMatch(/cut short/);
  expect(problemIn(page(`${START}<Worksheet><Table><Row>${data('Number', 1)}</Row>`)).cause).toMatch(/cut short/);
  expect(problemIn(spreadsheet('<Row ss:Index="x"/>')).cause).toMatch(/damaged/);
  expect(problemIn(page('<?xml version="1.0"?><Set><Table><Date>1</Date></Table></Set>')).cause).toMatch(/XML/);
});

test('the cells of an XML spreadsheet keep their places and types', () => {
  const note = '<Comment><ss:Data><B>Check</B></ss:Data></Comment>';
  const rows = `<Row>${data('String', '<Font>L&amp;</Font>G', 'ss:MergeAcross="1"')}<Cell>${note}</Cell>${data('String', '<![CDATA[A<&amp;]]>')}</Row>
    <Row ss:Span="1"/><Row>${data('DateTime', '2020-01-13T23:30:00.000')}${data('Number', '1E-2', 'ss:Index="3" ss:Formula="=R1>2"')}</Row>
    <Row ss:Index="6">${data('Boolean', 1)}${data('Error', '#REF!')}${data('Number', '1,5')}</Row>`;
  expect(cellsOf(spreadsheet(rows))).toEqual([
    [['L&G', undefined, undefined, 'A<&amp;'], [], [], ['2020-01-13', undefined, 0.01], [], ['true', '#N/A', '1,5']],
  ]);
});

test('its formats come by name or pattern, from a parent style or the column', () => {
  const formats = { day: 'Short Date', share: 'Percent', usual: 'Standard' };
  const list = Object.entries(formats).map(
    ([id, format]) => `<Style ss:ID="${id}"><NumberFormat ss:Format="${format}"/></Style>`,
  );
  const before = `<ExcelWorkbook><Date1904/></ExcelWorkbook><Styles>${list.join('')}<Style ss:ID="bold" ss:Parent="share"/></Styles>`;
  const rows = `<Column ss:StyleID="day"/><Row>${['date', 'A', 'B'].map((name) => data('String', name)).join('')}</Row>
    <Row>${data('Number', 42_381)}${data('Number', 0.015, 'ss:StyleID="bold"')}${data('Number', 90, 'ss:StyleID="usual"')}</Row>`;
  const [grid] = decodeFiles([spreadsheet(rows, before)])[0].documents[0].grids;
  expect([grid.rows[1], grid.percentColumns]).toEqual([['2020-01-13', 0.015, 90], new Set([1])]);
});

test('a dataset saved as a web page or an XML spreadsheet is the same as from xlsx', () => {
  const property = fc.property(panels, styles, fc.constantFrom('html', 'xlml'), (panel, drawn, format) => {
    // A page holds one sheet, and does not say from which year its serial dates count.
    const single = format === 'html' && { shape: drawn.shape === 'perFirm' ? 'wide' : drawn.shape, date1904: false };
    const style = { ...drawn, ...single, format: 'xlsx' } as const;
    const file = workbook(`export.${format}`, Object.fromEntries(sheetsOf(panel, style, spreadsIn(style.unit))), style);
    expect(datasetOf({ ...file, name: 'export.xls', role: 'cds' }).tables).toEqual(
      datasetOf(saved(panel, style)).tables,
    );
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.TAILWATCH_RUNS ?? 60) });
});

const MARKUPS = {
  page: { start: '<table>', row: '<tr>', cell: (value: string | number) => `<td>${value}</td>` },
  'XML spreadsheet': {
    start: `${START}<Worksheet><Table>`,
    row: '<Row>',
    cell: (value: string | number) => data(typeof value === 'number' ? 'Number' : 'String', value),
  },
};

test.each([
  ['page', 5001, 15, 10, /5,000 firms/],
  ['page', 2, 29_000, 5, /20,000 dates/],
  ['XML spreadsheet', 5001, 12, 30, /5,000 firms/],
  ['XML spreadsheet', 1, 24_000, 5, /20,000 dates/],
] as const)(
  'the %s of %d firms and %d dates is refused before its end is read',
  (kind, firms, dates, padding, cause) => {
    const { start, row, cell } = MARKUPS[kind];
    const head = row + ['date', ...count(firms).map((at) => `F${at}`)].map(cell).join('');
    const body = count(dates).map((at) => row + cell(25_000 + at) + cell(50).repeat(firms));
    const bytes = Buffer.from(start + head + body.join('') + ' '.repeat(padding * 2 ** 20));
    expect(decodeFiles([{ name: 'a.xls', bytes }])[0].problem?.cause).toMatch(cause);
  },
);
