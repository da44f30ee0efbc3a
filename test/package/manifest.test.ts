import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { subset } from 'semver';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../tools/browsers';

const [{ engines, devDependencies }, { packages }] = ['package.json', 'package-lock.json'].map((name) =>
  JSON.parse(readFileSync(name, 'utf8')),
);

test('every version of Node that the package allows suits every dependency', () => {
  const unsuited = Object.keys(packages).filter((name) => !subset(engines.node, packages[name].engines?.node ?? '*'));
  expect(unsuited).toEqual([]);
});

test.each(['@e965/xlsx', 'pptxgenjs', 'echarts', 'zrender'])('%s, whose internals we rely on, is pinned', (name) => {
  expect(devDependencies[name]).toBe(packages[`node_modules/${name}`].version);
});

test('ECharts draws with the copy of zrender whose text cache we mend', () => {
  expect(Object.keys(packages).filter((name) => name.endsWith('/zrender'))).toEqual(['node_modules/zrender']);
});

test('the tests find Edge where Windows keeps it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-programs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const edge = join(folder, 'Microsoft', 'Edge', 'Application', 'msedge.exe');
  mkdirSync(dirname(edge), { recursive: true });
  writeFileSync(edge, '');
  expect(findChromium({ PATH: folder, 'ProgramFiles(x86)': folder })).toBe(edge);
});
