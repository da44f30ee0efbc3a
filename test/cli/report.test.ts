import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { handoutOf, sheetsOf } from '../briefing/read-back';
import { smallExample } from '../small-example';
import { builtProgram, writeDataset } from './program';

const { at, run } = builtProgram();
const QUICK = ['--set', 'dip.precision=0.03', '--workers', '1'];

beforeAll(() => writeDataset(at('eight'), smallExample()));

function report(out: string, ...flags: string[]) {
  const { status, stderr } = run(['report', 'eight', '--out', out, ...QUICK, ...flags]);
  expect(status, stderr).toBe(0);
  return { bytes: readFileSync(at(out)), stderr };
}

test('the pack is of the last week that has ended by --to, with the digits of "run"', () => {
  const { bytes, stderr } = report('pack.xlsx', '--to', '2009-03-19', '--set', 'threshold=0.15');
  expect(stderr.trimEnd().split('\n').at(-1)).toBe('Wrote pack.xlsx, as of the week to 13 Mar 2009.');
  const week = '--from 2009-03-13 --to 2009-03-13 --set precision=0.03 --set threshold=0.15 --format json';
  const { rows } = JSON.parse(run(['run', 'dip', 'eight', ...week.split(' ')]).stdout);
  const expected = rows.find(({ level, metric }: Record<string, string>) => level === 'system' && metric === 'dip');
  const packed = sheetsOf(bytes).sheets.Results.filter(([, level, , metric]) => level === 'system' && metric === 'dip');
  expect(packed.at(-1)?.slice(4, 6)).toEqual([expected.value, expected.se]);
});

test('the HTML file takes a title, and holds the inputs only when asked', () => {
  const plain = handoutOf(report('plain.html', '--title', 'Q1 </script>', '--to', '2008-06-27').bytes);
  expect([plain.pack.title, plain.inputs]).toEqual(['Q1 </script>', undefined]);
  expect(handoutOf(report('whole.html', '--with-inputs', '--to', '2008-06-27').bytes).inputs).toMatch(/^UEs/);
});

test.each([
  ['eight', /--out: It is missing/],
  ['eight --out pack.docx', /"pack.docx" is no format of a pack.*\.pptx, \.pdf, \.html, \.xlsx/],
  ['eight --out no.pdf --set speed=1', /--set speed=1: No analysis has that setting/],
  ['eight --out no.pdf --briefing Board', /--briefing Board: The input has no briefing of that title/],
  ['eight --out no.pdf --set dip.precision=0.03 --to 2001-01-05', /5 Jan 2001|2001-01-05/],
  ['eight old.tailwatch --out no.pdf', /old.tailwatch: A saved project cannot be joined/],
])('"report %s" is refused, and writes nothing', (args, message) => {
  expect(run(['report', ...args.split(' ')])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(at('no.pdf'))).toBe(false);
});
