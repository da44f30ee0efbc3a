import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dip } from '../../src/analyses/dip';
import { type Column, type Results, seriesOf, systemColumn } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { srisk } from '../../src/analyses/srisk';
import { day } from '../../src/dataset/calendar';
import { fingerprint } from '../../src/dataset/fingerprint';
import { type PackFormat, packFile } from '../../src/export/pack/pack-file';
import { orderOf } from '../../src/views/briefing/records';
import { ODD_NAMES, smallExample } from '../small-example';
import { QUICK, standardPack, supplyFor } from './committee';
import { deckOf, handoutOf, pdfPages, sheetsOf } from './read-back';

const [DATE, EARLIER] = ['2009-03-13', '2008-12-12'];
const dataset = smallExample();
const supply = supplyFor(dataset);
const composed = await standardPack(supply, DATE);
const written = (format: PackFormat, pack = composed.pack, inputs = false) =>
  packFile(pack, orderOf(format, composed, dataset, inputs));

// What the formats must hold, from runs that know nothing of packs.
const other = supplyFor(dataset);
const premium = (await other.results({ analysis: 'dip', settings: withDefaults(dip, QUICK.settings.dip) }))
  .value as Results;
const capital = (await other.results({ analysis: 'srisk', settings: withDefaults(srisk, {}) })).value as Results;
const figureOf = (results: Results, column: Column, date = DATE) =>
  seriesOf(results, column).values[results.dates.indexOf(day(date))];
const weeks = premium.dates.filter((date) => date <= day(DATE));
const history = [...seriesOf(premium, systemColumn('dip_unit')).values.slice(0, weeks.length)];
const [now, before] = [DATE, EARLIER].map((date) => 1e4 * figureOf(premium, systemColumn('dip_unit'), date));
const byFirm = (results: Results, metric: string) =>
  dataset.firms
    .map(({ id, name }) => ({ name, value: figureOf(results, { level: 'firm', name: id, metric }) }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value);
const [shares, shortfalls] = [byFirm(premium, 'dip_share'), byFirm(capital, 'srisk')];

const times = (factor: number, values: number[]) => values.map((value) => expect.closeTo(factor * value, 9));
const serial = (date: number) => date - day('1899-12-30');
const bp = (value: number) => `${value.toPrecision(3)} bp`;
const pageAt = (title: string) => composed.pack.pages.findIndex((page) => page.title === title);

test('the standard pack has every page, each with its figures', () => {
  expect(composed.warnings).toEqual([]);
  expect(composed.pack.pages.map(({ title }) => title.replace(/: .*/, ''))).toEqual([
    ...['Key messages', 'Risk levels and trends', 'Systemic risk over time', 'Shares by sector'],
    ...['The largest contributors', 'Who moved in three months', 'Why the premium changed'],
    ...Array(3).fill('Insurer profile'),
    'Capital in a crisis',
    'Solvency capital',
    ...Array(4).fill('Annex'),
  ]);
  expect([shares.length, shortfalls.length > 3]).toEqual([8, true]);
});

describe('the deck', async () => {
  const { slides, names, lacking } = deckOf((await written('pptx')).bytes);
  const slide = (title: string) => slides.filter(({ paragraphs }) => paragraphs.includes(title))[0];

  test('lists no part that it lacks, and has no picture', () => {
    expect([lacking, names.filter((name) => name.includes('media'))]).toEqual([[], []]);
  });

  test('has the history in a native chart, and in the workbook behind it', () => {
    const [{ series, data }] = slide('Systemic risk over time').charts;
    const system = series.filter(({ name }) => name === 'System (bp)')[0];
    expect(system.positions.map(Number)).toEqual(weeks.map(serial));
    expect([...system.values.values()]).toEqual(times(1e4, history));
    expect(data.slice(1).map((row) => row[1])).toEqual(times(1e4, history));
  });

  test('has the firms’ shares and shortfalls under their names', () => {
    const [ranked] = slide('The largest contributors').charts[0].series;
    expect(ranked.positions.map((label) => label.replace(/^≈?\d+ +/, ''))).toEqual(shares.map(({ name }) => name));
    expect([...ranked.values.values()]).toEqual(
      times(
        100,
        shares.map(({ value }) => value),
      ),
    );
    const [short] = slide('Capital in a crisis').charts[1].series;
    expect(short.name).toMatch(/\(\$ bn\)$/);
    expect([...short.values.values()]).toEqual(
      times(
        1e-3,
        shortfalls.map(({ value }) => value),
      ),
    );
  });

  test('has the risk table as a table, the names as text, and its mark on every slide', () => {
    const [, [label, latest, , , earlier]] = slide('Risk levels and trends').rows;
    expect([label, latest, earlier]).toEqual(['Distress insurance premium', bp(now), bp(before)]);
    expect(slide('Who moved in three months').rows.map(([name]) => name)).toEqual(expect.arrayContaining(ODD_NAMES));
    expect(slides.filter(({ paragraphs }) => !paragraphs.some((text) => text.startsWith('Simulated')))).toEqual([]);
  });
});

describe('the PDF', async () => {
  const { bytes, warnings } = await written('pdf');
  const pages = await pdfPages(bytes);
  const page = (title: string) => pages.find((text) => text.startsWith(title));

  test('has the figures and names as text that can be searched, and no picture', () => {
    expect(page('Risk levels')).toMatch(new RegExp(`Distress insurance premium ${bp(now)} \\d+% \\D+ ${bp(before)}`));
    for (const { value } of shares)
      expect(page('The largest contributors')).toContain(`${(100 * value).toPrecision(3)}%`);
    for (const name of ODD_NAMES) expect(page('Who moved')).toContain(name);
    expect(page('Annex: coverage')).toContain(fingerprint(dataset));
    expect(pages.filter((text) => !text.includes('Simulated'))).toEqual([]);
    expect([warnings, strFromU8(bytes, true).includes('/Subtype /Image')]).toEqual([[], false]);
  });

  test('warns of a script that its typeface lacks, and leaves no blank', async () => {
    const file = await written('pdf', { ...composed.pack, title: 'Report on 中国人寿', pages: [] });
    expect(file.warnings).toEqual([expect.stringContaining('lacks letters of “中国人寿”')]);
    expect((await pdfPages(file.bytes))[0]).toContain('Report on □□□□');
  });
});

describe('the workbook', async () => {
  const { sheets, formulas } = sheetsOf((await written('xlsx')).bytes);

  test('has each chart’s figures with their units, and no formula', () => {
    const [caption, , , , head, ...rows] = sheets['3 Systemic risk over time'];
    expect([caption, head.slice(0, 2)]).toEqual([['Systemic risk over time (Simulated)'], ['Date', 'System (bp)']]);
    expect(rows.map(([date]) => date)).toEqual(weeks.map(serial));
    expect(rows.map(([, value]) => value)).toEqual(times(1e4, history));
    expect(sheets['5a All firms'].flat()).toEqual(expect.arrayContaining(ODD_NAMES));
    expect(formulas).toEqual([]);
  });

  test('has every result of the week to the last digit, none of a later one, and the settings', () => {
    const [, ...rows] = sheets.Results;
    for (const results of [premium, capital]) {
      const own = rows.filter((row) => row[0] === serial(day(DATE)) && row[7] === results.analysis);
      const expected = results.columns.map((column) => [
        column.level,
        column.name,
        column.metric,
        figureOf(results, column),
      ]);
      expect(own.map((row) => row.slice(1, 5))).toEqual(expected.filter(([, , , value]) => !Number.isNaN(value)));
    }
    expect(Math.max(...rows.map(([date]) => Number(date)))).toBe(serial(day(DATE)));
    expect(sheets.Settings).toContainEqual(['dip', 'precision', 0.03]);
  });
});

describe('the HTML file', async () => {
  const { bytes } = await written('html');

  test('carries the pack whole, and a change that runs from one week’s result to the other’s', () => {
    const { pack } = handoutOf(bytes);
    const { chart } = pack.pages[pageAt('Systemic risk over time')].panels[0];
    expect(chart?.kind === 'time' && [...chart.data.series[0].values]).toEqual(history);
    const { rows } = pack.pages[pageAt('Why the premium changed')].panels[0].table;
    expect([rows[0][1].value, rows[rows.length - 1][1].value]).toEqual(times(1, [before, now]));
    const names = pack.pages[pageAt('Who moved in three months')].panels.flatMap(({ table }) => table.rows);
    expect(names.map(([{ text }]) => text)).toEqual(expect.arrayContaining(ODD_NAMES));
    expect(strFromU8(bytes)).not.toMatch(/<img src=x|<b>&/);
  });

  test('leaves out the inputs, and pages that show them, unless asked', async () => {
    const pack = { ...composed.pack, pages: [{ ...composed.pack.pages[2], quotes: true }] };
    const [without, whole] = [await written('html', pack), await written('html', pack, true)];
    expect(handoutOf(without.bytes)).toMatchObject({ pack: { pages: [{ panels: [] }] } });
    expect([handoutOf(bytes).inputs, without.warnings.length, whole.warnings]).toEqual([undefined, 1, []]);
    const { inputs = '', pack: kept } = handoutOf(whole.bytes);
    expect(kept.pages[0].panels).toHaveLength(1);
    expect(Object.keys(unzipSync(Buffer.from(inputs, 'base64')))).toContain('cds.csv');
  });
});
