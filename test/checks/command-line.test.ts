import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { deckOf } from '../briefing/read-back';
import { builtProgram } from '../cli/program';

const { at, run } = builtProgram();
const CASES = resolve('test/fixtures/checks');
const caseOf = (name: string) => JSON.parse(readFileSync(join(CASES, name, 'case.json'), 'utf8'));
const inCase = (name: string, command: string[], ...flags: string[]) =>
  run([...command, ...caseOf(name).args, ...flags], { cwd: join(CASES, name) });
const checksIn = (name: string, ...flags: string[]) =>
  JSON.parse(inCase(name, ['inspect'], '--format', 'json', ...flags).stdout).checks;
const WEEK = ['--from', '2022-06-17', '--to', '2022-06-17'];

function figures(table: string) {
  const rows = table
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  return new Map(rows.map((cells) => [cells.slice(1, 4).join(), Number(cells[4])]));
}
const premium = (name: string, ...flags: string[]) => figures(inCase(name, ['run', 'dip'], ...WEEK, ...flags).stdout);

describe.each(readdirSync(CASES))('the case %s', (name) => {
  const { check, same } = caseOf(name);

  test('is listed by inspect as it should be', () => {
    const grave = ({ severity }: { severity: string }) => severity !== 'suspect';
    if (check) expect(checksIn(name)).toContainEqual(expect.objectContaining(check));
    else expect(checksIn(name).filter(grave)).toEqual([]);
  });

  if (!same) return;
  test('gives the figures of the sound data once its repairs are accepted', () => {
    const week = ['--from', same.date, '--to', same.date];
    const repaired = figures(inCase(name, ['run', same.analysis], ...week, '--accept', 'all', '--strict').stdout);
    const sound = figures(run(['run', same.analysis, ...same.args, ...week], { cwd: join(CASES, name) }).stdout);
    expect([...repaired.keys()]).toEqual([...sound.keys()]);
    // The cases' files are rounded after their faults were put in, and a simulation's last digits follow its inputs.
    for (const key of same.analysis === 'dip' ? ['dip_unit', 'liabilities'] : ['srisk', 'lrmes'])
      expect(Number(repaired.get(`system,all,${key}`)) / Number(sound.get(`system,all,${key}`))).toBeCloseTo(1, 3);
  });
});

describe('with two firms’ spreads a thousand times too large', () => {
  const CASE = 'spreads-too-large';

  test('a run goes on without them, and tells both with their flags', () => {
    const { status, stdout, stderr } = inCase(CASE, ['run', 'dip'], ...WEEK);
    expect([status, figures(stdout).get('system,all,firms')]).toEqual([0, 6]);
    expect(stderr.match(/--accept spread-scale:\w+ repairs it/g)).toHaveLength(2);
    expect(stderr).toMatch(/BRIVA is left out, 2022-06-17: It has values that are set aside/);
  });

  test('--strict stops every command, and lets it pass once both are answered', () => {
    for (const [command, ...flags] of [
      ['inspect'],
      ['run dip', ...WEEK],
      ['convert', '--out', at('strict')],
      ['report', '--out', at('strict.xlsx')],
    ]) {
      const { status, stderr } = inCase(
        CASE,
        command.split(' '),
        ...flags,
        '--strict',
        '--accept',
        'spread-scale:BRIVA',
      );
      expect([status, stderr]).toEqual([2, expect.stringMatching(/1 blocking check is open.*--ignore spread-scale:/s)]);
    }
    expect(readdirSync(at()).filter((name) => name.startsWith('strict'))).toEqual([]);
    expect(inCase(CASE, ['inspect'], '--strict', '--ignore', 'spread-scale').status).toBe(0);
  });

  test('the more exact flag has the last word, and one that fits nothing is only noted', () => {
    const states = checksIn(CASE, '--ignore', 'spread-scale:BRIVA', '--accept', 'all').map(
      ({ firm, state }: Record<string, string>) => [firm === 'BRIVA', state],
    );
    expect(states.sort()).toEqual([
      [false, 'repaired'],
      [true, 'ignored'],
    ]);
    expect(inCase(CASE, ['inspect'], '--accept', 'split')).toMatchObject({
      status: 0,
      stderr: 'Note: --accept split fits no check.\n',
    });
  });

  test('a correction by hand settles the check', () => {
    const flags = checksIn(CASE).flatMap(({ firm }: { firm: string }) => ['--rescale', `cds:${firm}=0.001`]);
    expect(checksIn(CASE, ...flags)).toEqual([]);
    expect(premium(CASE, ...flags)).toEqual(premium('clean'));
  });

  test('a subordinated contract’s factor changes no repair', () => {
    const marked = ['--subordinated', 'BRIVA=0.6'];
    expect(checksIn(CASE, ...marked)).toEqual(checksIn(CASE));
    expect(premium(CASE, '--accept', 'all', ...marked).get('firm,BRIVA,pd')).toBeCloseTo(
      Number(premium('clean', ...marked).get('firm,BRIVA,pd')),
      14,
    );
  });

  test('convert loses no value that is set aside', () => {
    inCase(CASE, ['convert'], '--out', at('kept'));
    expect(JSON.parse(run(['inspect', at('kept'), '--format', 'json']).stdout).checks).toEqual(checksIn(CASE));
  });

  test('the pack says who is missing, and its annex what was answered', () => {
    const out = at('pack.pptx');
    inCase(
      CASE,
      ['report'],
      '--out',
      out,
      '--accept',
      'spread-scale:BRIVA',
      '--subordinated',
      'HOLME=0.6',
      '--set',
      'precision=0.05',
    );
    const pages = deckOf(readFileSync(out)).slides.map(({ paragraphs }) => paragraphs.join(' '));
    expect(pages[1]).toMatch(/This leaves out \w+, until the checks/);
    expect(pages[3]).toMatch(
      /Set aside: spreads in another unit \(\w+\)\. Repaired: spreads in another unit \(BRIVA\)/,
    );
    expect(pages.slice(-2).join()).toMatch(
      /By the analyst\. Repaired: divide by 1,000.*Marked subordinated, and multiplied by 0\.6/,
    );
  });
});

test('values are set, excluded and scaled by their flags', () => {
  const flags = [
    '--value',
    'assets:ARBEN@2021-02-15=900000',
    '--exclude',
    'cds:BRIVA@..2021-01-05',
    '--subordinated',
    'CALDO=0.5',
    '--rescale',
    'cds:DORNE@2021-01-05=2',
    '--firm-field',
    'ARBEN,BRIVA:sector=Life insurers',
  ];
  inCase('clean', ['convert'], '--out', at('by-hand'), ...flags);
  const rows = (name: string) =>
    readFileSync(at('by-hand', name), 'utf8')
      .split('\n')
      .slice(1, 4)
      .map((row) => row.split(',').slice(0, 5).join());
  expect(rows('firms.csv').map((row) => row.includes(',life'))).toEqual([true, true, false]);
  expect(rows('assets.csv')[1]).toBe('2021-02-15,900000,,,');
  expect(rows('cds.csv')).toEqual([
    '2021-01-04,127.203,,77.8665,153.146',
    '2021-01-05,126.677,,77.498,304.666',
    '2021-01-06,125.07,140.565,78.477,153.224',
  ]);
});

test.each([
  ['--accept', 'scale', 'Choose from: table-scale'],
  ['--rescale', 'cds:ARBEN', 'Write --rescale TABLE:SERIES[@FROM..TO]=FACTOR'],
  ['--rescale', 'cds:NOBODY=2', 'has no series "NOBODY"'],
  ['--exclude', 'cds:ARBEN@2021-02-30', 'with dates as YYYY-MM-DD'],
  ['--firm-field', 'ARBEN:exit=soon', 'Write it as 2008-09-15'],
  ['--value', 'cds:ARBEN=3', 'Give one date'],
])('%s %s is refused with a remedy', (flag, text, words) => {
  expect(inCase('clean', ['inspect'], flag, text)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test('all the files’ problems are told in one go', () => {
  for (const name of ['cds.csv', 'prices.csv']) writeFileSync(at(name), 'date,A\n01/02/2020,100\n03/04/2020,101\n');
  expect(run(['inspect', 'cds.csv', 'prices.csv']).stderr).toMatch(
    /^tailwatch: cds\.csv.*--dates.*\nprices\.csv.*--dates/,
  );
});
