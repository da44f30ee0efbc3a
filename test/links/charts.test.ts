import { describe, expect, test } from 'vitest';
import { type CellGrid, cellGrid, fittingFigures } from '../../src/charts/cell-grid';
import { inkOn } from '../../src/charts/colour';
import { correlationMap } from '../../src/charts/correlation-map';
import { SHADES, shadeColor, shadePaths } from '../../src/charts/correlation-shades';
import { chartSvg } from '../../src/charts/echarts';
import type { Chart } from '../../src/charts/figure';
import { PERCENT, rounded } from '../../src/charts/format';
import { network } from '../../src/charts/network';
import { THEMES } from '../../src/charts/theme';

const NAMES = ['Alder', '<b>&', 'Cedar'];
const drawn = (chart: Chart, width = 800) => chartSvg(chart, { theme: THEMES.light, width, height: chart.height });

const grid: CellGrid = {
  heading: 'Receiver',
  rows: NAMES,
  columns: NAMES,
  values: [
    [0.5, 0.5, 0.5],
    [0.1, 0.9, 0.1],
    [2.345, -0.567],
  ],
  measure: 'Spillover',
  writer: rounded(PERCENT, 1),
  headed: true,
  shaded: 2,
};
const arrows = network({
  nodes: NAMES.map((label, i) => ({
    id: label,
    label,
    net: [0.3, -0.3, Number.NaN][i],
    color: '#336699',
    size: 0,
    details: [],
  })),
  edges: [
    { from: 0, to: 1, weight: 0.42 },
    { from: 1, to: 0, weight: 0.12 },
  ],
  drawn: 1,
  measure: 'Spillover',
  writer: PERCENT,
});
const map = correlationMap({
  rows: NAMES.map((label) => ({ id: label, label, color: '#336699' })),
  values: Float64Array.of(1, 0.8, -0.25, 0.8, 1, Number.NaN, -0.25, Number.NaN, 1),
  blocks: [{ label: 'All', size: 3 }],
  legend: [],
});

test.each(Object.entries({ cells: cellGrid(grid), network: arrows, correlations: map }))(
  'the %s chart keeps names as text, and draws nothing from a missing value',
  (kind, chart) => {
    expect(chart.spec?.kind).toBe(kind);
    for (const width of [320, 1000]) {
      expect(drawn(chart, width)).toContain('&lt;b&gt;&amp;');
      expect(drawn(chart, width)).not.toMatch(/NaN|undefined/);
    }
  },
);

test('a cell’s figure sheds its unit, then its decimals, and never overflows', () => {
  expect([80, 36, 26, 12].map((width) => fittingFigures(grid, width)?.write(2.345 + 1e-3))).toEqual([
    '234.6%',
    '234.6',
    '235',
    undefined,
  ]);
});

test('the network draws its strongest arrows, and its table has all', () => {
  expect(['42.0%', '12.0%', 'Left out'].map((text) => drawn(arrows).includes(text))).toEqual([true, false, true]);
  expect(arrows.table().rows.slice(0, 2)).toEqual([
    ['Alder', '<b>&', 0.42],
    ['<b>&', 'Alder', 0.12],
  ]);
});

describe('the correlation map', () => {
  test('lists each pair once', () => {
    expect(map.table().rows.map(([, , value]) => value)).toEqual([0.8, -0.25, Number.NaN]);
  });

  test.each([7, 500])('covers its square exactly with %d rows', (size) => {
    const values = Float64Array.from({ length: size * size }, (_, at) => Math.sin(at));
    const paths = [...shadePaths(values, size, { left: 5, top: 5, width: 201, height: 300 }).values()].join('');
    const area = [...paths.matchAll(/h(\d+)v(\d+)/g)].reduce(
      (total, [, wide, tall]) => total + Number(wide) * Number(tall),
      0,
    );
    expect(area).toBe(201 * 300);
  });

  test('writes dark on light and light on dark', () => {
    const inks = [THEMES.light, THEMES.dark].map((theme) =>
      [-SHADES, 0, SHADES].map((shade) => inkOn(shadeColor(shade, theme))),
    );
    const [light, dark] = [THEMES.light.surface, THEMES.dark.page];
    expect(inks).toEqual([
      [light, dark, light],
      [dark, light, dark],
    ]);
  });
});
