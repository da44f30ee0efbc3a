import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src/numerics/random';
import { fitCommand } from './fit';

const { file, json, refusal, output, told } = fitCommand();

/** Six firms over twelve years. The first row has no x. */
function panel() {
  const random = randomStream(1, 'panel');
  const rows = Array.from({ length: 72 }, (_, i) => {
    const [firm, x, z] = [Math.floor(i / 12), random.normal(), random.normal()];
    const y = firm + x + random.normal();
    return [
      `F${firm}`,
      2000 + (i % 12),
      'AB'[firm % 2],
      y,
      i > 0 ? x : '',
      z,
      x + 2 * z,
      Number(z > 0),
      firm,
      i === 9 ? 1e4 : z,
    ];
  });
  return file(['firm,year,country,y,x,z,both,up,own,wild', ...rows].join('\n'));
}

const PANEL = '--unit firm --time year';

describe('what stands in the way is reported by name', () => {
  test('a collinear column, which is left out', async () => {
    const { collinear, warnings, coefficients } = await json('ols', panel(), '--y y --x x,z,both');
    expect([collinear, Object.keys(coefficients)]).toEqual([['both'], ['const', 'x', 'z']]);
    expect(warnings).toContain('Collinear: both is a combination of x, z, and is left out.');
  });

  test('a column that the firm effects absorb', async () => {
    const { warnings } = await json('fe', panel(), `--y y --x x,own ${PANEL} --cluster firm`);
    expect(warnings.join()).toMatch(/Collinear: own is a combination of the firm and year effects/);
  });

  test.each(['probit', 'logit'])('perfect separation in a %s', async (estimator) => {
    expect(await refusal(estimator, panel(), '--y up --x x,z')).toMatch(/Perfect separation: z predicts it/);
  });

  test('too few clusters', async () => {
    expect(await refusal('ols', panel(), '--y y --x x --cluster country')).toMatch(
      /Clustering by country.*Too few clusters: the sample has 2 \(A, B\)/s,
    );
    expect((await json('ols', panel(), '--y y --x x --cluster firm')).warnings.join()).toMatch(/Few clusters: with 6/);
  });

  test('more instruments than firms', async () => {
    const { warnings } = await json('gmm', panel(), `--y y --x lag(y,1),x ${PANEL} --gmm-lags 2:2`);
    expect(warnings.join()).toMatch(/More instruments than firms: \d+ .*6/);
  });

  test('dropped rows, with their lines', async () => {
    const { n, dropped } = await json('ols', panel(), `--y y --x x,lag(z,1) ${PANEL} --where year<2011`);
    expect([n, dropped]).toEqual([
      60,
      [
        { reason: 'outside the sample', rows: 6 },
        { reason: 'without x', rows: 1, lines: [2] },
        { reason: 'without lag(z,1)', rows: 5, lines: [14, 26, 38, 50, 62] },
      ],
    ]);
  });

  test('a variable whose variance lies in one row, until it is winsorised', async () => {
    const warned = async (flags: string) => (await json('ols', panel(), `--y y --x x,wild${flags}`)).warnings;
    expect(await warned('')).toEqual([
      expect.stringMatching(/^Outliers: over 9\d% of the variance of wild lies in 1 row/),
    ]);
    expect(await warned(' --winsor 0.05')).toEqual([]);
  });
});

test('a lag is by calendar period, whatever the order of the rows and their gaps', async () => {
  const rows = [2007, 2001, 2002, 2005, 2003, 2006, 2008].map((year) => [
    year,
    (year % 100) ** 2,
    3 * ((year % 100) - 1) ** 2 + 1,
  ]);
  const { n, coefficients } = await json(
    'ols',
    file(['year,x,y', ...rows].join('\n')),
    '--y y --x lag(x,1) --time year',
  );
  expect([n, coefficients['lag(x,1)'].estimate, coefficients.const.estimate]).toEqual([
    5,
    expect.closeTo(3, 10),
    expect.closeTo(1, 9),
  ]);
  expect(told.join()).toMatch(/Exact fit/);
});

test('names stay text in LaTeX', async () => {
  const table = file('y,a_b & 5% \\x{}\n1,2\n2,1\n4,4\n3,7');
  const tex = String(await output('ols', table, ['--y', 'y', '--x', '`a_b & 5% \\x{}`'], 'tex'));
  expect(tex).toContain('a\\_b \\& 5\\% \\textbackslash{}x\\{\\}');
});
