import { describe, expect, test } from 'vitest';
import { associationsOf } from '../../src/analyses/drivers/associations';
import { parseCondition } from '../../src/analyses/drivers/conditions';
import { designText, parseDesign } from '../../src/analyses/drivers/design';
import { inquire } from '../../src/analyses/drivers/inquiry';
import { STUDIES, studyText } from '../../src/analyses/drivers/studies';
import { parseTerms } from '../../src/analyses/drivers/terms';
import { day, inPeriod } from '../../src/dataset/calendar';
import type { Characteristics, Table } from '../../src/dataset/dataset';
import { simulateExample } from '../../src/dataset/example';
import { panelFile } from '../../src/export/panel-file';
import { plainReading } from '../../src/views/drivers/plain-reading';
import { fitCommand } from './fit';
import { fitted } from './inquiring';

const example = simulateExample();
const { file, json } = fitCommand();
const { ids, dates, columns } = example.characteristics as Characteristics;
const insurer = example.firms.find(({ id, exit, parent }) => ids.includes(id) && !exit && !parent)?.id as string;

function tableOf(terms: string, where: string[] = [], winsor = 0) {
  const inquiry = {
    kind: 'table' as const,
    grain: { level: 'firm', step: 'quarter' } as const,
    period: {},
    terms: parseTerms(terms, ''),
    where: where.map((text) => parseCondition(text, '')),
    winsor,
  };
  return inquire(example, inquiry, new Map());
}

const cell = (term: string, date: string) =>
  tableOf(term, [`firm=${insurer}`, `date=${date}`]).table.columns.get(term)?.values[0];
const given = (name: 'assets' | 'equity', date: string) => {
  const table = example.tables[name] as Table;
  return table.columns.get(insurer)?.[table.dates.indexOf(day(date))] as number;
};
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const deviation = (values: number[]) =>
  Math.sqrt((mean(values.map((value) => (value - mean(values)) ** 2)) * values.length) / (values.length - 1));

describe('the table', () => {
  test('has a quarter’s size, and as its lag that of two quarters before', () => {
    expect(cell('size', '2010-12-31')).toBeCloseTo(Math.log(given('assets', '2010-12-31')), 12);
    expect(cell('lag(size,2)', '2010-12-31')).toBeCloseTo(Math.log(given('assets', '2010-06-30')), 12);
  });

  test('has the accounting inverse z-score of five years’ returns on assets', () => {
    const period = { from: day('2006-01-01'), to: day('2010-12-31') };
    const roa = [...(columns.get('roa') as Float64Array)].filter(
      (_, row) => ids[row] === insurer && inPeriod(dates[row], period),
    );
    const cushion = given('equity', '2010-12-31') / given('assets', '2010-12-31') + roa[19];
    expect(cell('inverse_z_pct', '2010-12-31')).toBeCloseTo((100 * deviation(roa)) / cushion, 10);
  });

  test('has the market inverse z-score of five quarters’ daily log returns', () => {
    const prices = example.tables.prices as Table;
    const own = prices.columns.get(insurer) as Float64Array;
    const period = { from: day('2009-10-01'), to: day('2010-12-31') };
    const returns = [...own.keys()]
      .filter((t) => inPeriod(prices.dates[t], period))
      .map((t) => Math.log(own[t] / own[t - 1]));
    expect(cell('inverse_z_market_pct', '2010-12-31')).toBeCloseTo(
      (100 * deviation(returns)) / (1 + mean(returns)),
      10,
    );
  });

  test('describes the rows that it shows, after winsorising', () => {
    const [plain, clipped] = [0, 0.25].map((level) => tableOf('size', ['sector=life'], level));
    const values = [...(plain.table.columns.get('size')?.values ?? [])];
    const [{ count, quantiles, ...moments }] = plain.descriptions;
    expect([count, moments.mean, moments.deviation]).toEqual([
      values.length,
      expect.closeTo(mean(values), 10),
      expect.closeTo(deviation(values), 10),
    ]);
    expect([quantiles[0], quantiles[4]]).toEqual([Math.min(...values), Math.max(...values)]);
    expect([0, 4].map((at) => clipped.descriptions[0].quantiles[at])).toEqual([quantiles[1], quantiles[3]]);
  });

  test.each(['csv', 'xlsx'] as const)(
    'exported as %s, gives the page’s estimates on the command line',
    async (format) => {
      const caption = { title: '', subtitle: '', source: '' };
      const { table } = tableOf('loss_ratio,premium_growth');
      const blob = await panelFile({ format, table, caption, definitions: [], notes: [], simulated: true });
      const path = file(new Uint8Array(await blob.arrayBuffer()), `table.${format}`);
      const flags = '--y loss_ratio --x lag(premium_growth,1) --unit firm --time date --cluster firm';
      const { n, coefficients } = await json('fe', format === 'csv' ? path : `${path}#table`, flags);
      const [{ estimate }] = fitted(example, { y: 'loss_ratio', models: 'fe;x=lag(premium_growth,1);cluster=firm' });
      const [own] = estimate?.coefficients ?? [];
      expect([n, coefficients[own.name]]).toEqual([
        estimate?.n,
        expect.objectContaining({ estimate: expect.closeTo(own.estimate, 12), se: expect.closeTo(own.se, 12) }),
      ]);
    },
  );
});

test.each(STUDIES)('the design of “$label” is written to the address and read again unchanged', (study) => {
  const design = parseDesign(studyText(study, () => true));
  expect(parseDesign(designText(design))).toEqual(design);
});

test('a variable that the data lacks is named', () => {
  expect(() =>
    fitted({ ...example, characteristics: undefined }, { y: 'size', models: 'ols;x=solvency_ratio' }),
  ).toThrow(/Solvency ratio/);
});

test('the plain reading gives a standard deviation’s difference, and claims none that is not clear', () => {
  const models = fitted(example, { y: 'expense_ratio', models: 'ols;x=size,derivatives,premium_growth;cluster=firm' });
  const [, size] = models[0].estimate?.coefficients ?? [];
  expect(plainReading(associationsOf(models))).toEqual([
    'The outcome is “Expense ratio”, and differences are in its units.',
    `A standard deviation more of “Size” goes with an outcome ${(-size.estimate * size.step).toPrecision(2)} lower.`,
    expect.stringMatching(/^Rows with “Uses derivatives” have, against those without, an outcome 0\.0\d+ higher\.$/),
    expect.stringMatching(/^The data shows no clear association with “Premium growth”/),
    expect.stringMatching(/They are not causes\.$/),
  ]);
});
