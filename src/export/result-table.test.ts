import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { smallDataset } from '../../test/engine/small-dataset';
import { dip } from '../analyses/dip';
import type { Results } from '../analyses/results';
import { withDefaults } from '../analyses/settings';
import { day } from '../dataset/calendar';
import { provenanceOf, RESULT_HEADER, resultCsv, resultJson } from './result-table';
import { resultWorkbook } from './result-workbook';

const AWKWARD = 'Smith & Søn, "<A>" _x0041_';
const dates = ['2009-03-06', '2009-03-13', '2009-03-20'].map(day);
const frame = (t: number, values: number[], errors: number[]) => ({
  date: dates[t],
  values: Float64Array.from(values),
  errors: Float64Array.from(errors),
  notes: Number.isNaN(values[1]) ? [{ firm: AWKWARD, text: 'It has no CDS quote.' }] : [],
  draft: false,
});
const results: Results = {
  analysis: 'dip',
  settings: withDefaults(dip, { seed: 7 }),
  dates,
  columns: [
    { level: 'system', name: 'all', metric: 'dip_unit' },
    { level: 'firm', name: AWKWARD, metric: 'pd' },
  ],
  warnings: [],
  frames: [frame(0, [1 / 3, 0], [1.25e-9, NaN]), undefined, frame(2, [2 / 7, NaN], [0, NaN])],
};
const ROWS = [
  ['2009-03-06', 'system', 'all', 'dip_unit', 1 / 3, 1.25e-9],
  ['2009-03-06', 'firm', AWKWARD, 'pd', 0, null],
  ['2009-03-20', 'system', 'all', 'dip_unit', 2 / 7, 0],
];
const provenance = provenanceOf(results, smallDataset(), ['Read with care.']);

async function sheetsOf(rowsPerSheet?: number) {
  const { Sheets } = read(await resultWorkbook(results, dip.metrics, provenance, rowsPerSheet));
  return Object.fromEntries(
    Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet, { header: 1, defval: null })]),
  );
}

test('CSV keeps every digit, and has no row for a value that does not exist', () => {
  const { data } = Papa.parse([...resultCsv(results)].join(''), { dynamicTyping: true, skipEmptyLines: true });
  expect(data).toEqual([RESULT_HEADER, ...ROWS]);
});

test('JSON holds the same rows, and what it takes to reproduce them', () => {
  const { rows, ...about } = JSON.parse([...resultJson(results, provenance)].join(''));
  expect(rows.map(Object.values)).toEqual(ROWS);
  expect(about).toMatchObject({
    seed: 7,
    settings: results.settings,
    sha256: expect.stringMatching(/^[0-9a-f]{64}$/),
    caveat: expect.stringContaining('risk-neutral'),
    warnings: ['Read with care.', `${AWKWARD} is left out, 2009-03-20: It has no CDS quote.`],
  });
});

test('so does a workbook', async () => {
  const sheets = await sheetsOf();
  expect(sheets.results).toEqual([RESULT_HEADER, ...ROWS]);
  expect(sheets.about).toContainEqual(['seed', 7]);
  expect(sheets.about).toContainEqual(['sha256', provenance.sha256]);
  expect(sheets.about).toContainEqual(['warning', 'Read with care.']);
});

test('rows that pass a sheet’s limit go on in the next, with no date split', async () => {
  const sheets = await sheetsOf(2);
  expect(Object.keys(sheets)).toEqual(['results', 'results 2', 'about', 'metrics']);
  expect([sheets.results, sheets['results 2']]).toEqual([
    [RESULT_HEADER, ROWS[0], ROWS[1]],
    [RESULT_HEADER, ROWS[2]],
  ]);
});
