import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { ANALYSES } from '../../src/analyses/registry';
import { DEFICIENT, LATE_BOOKS } from './deficient-datasets';
import { builtProgram, writeDataset } from './program';

const { at, run } = builtProgram();

/** These only make a run shorter. */
const QUICK: Record<string, string> = {
  dip: 'precision=0.1',
  multifactor: 'paths=1000 crashes=100',
  lcvar: 'dependence=dcc draws=100',
};
const quick = (id: string) => QUICK[id]?.split(' ').flatMap((setting) => ['--set', setting]) ?? [];

beforeAll(() => {
  for (const [name, dataset] of DEFICIENT) writeDataset(at(name), dataset);
});

test.each(DEFICIENT)('with %s, inspect says "can run" of just the analyses that give something', (name, _, able) => {
  const inspected = run(['inspect', name]).stdout;
  const outcomes = ANALYSES.map(({ id }) => {
    writeFileSync(at('out.csv'), 'earlier');
    const { status, stderr } = run(['run', id, name, ...quick(id), '--workers', '1', '--out', 'out.csv']);
    const [verdict] = inspected.match(new RegExp(`(?<=^  ${id}: )can(not)? run\\.`, 'm')) ?? [];
    const said = stderr.replace(/^(Computed|Estimated|Warning: .*\(blocking\)).*\n/gm, '');
    if (status !== 0) expect(inspected).toContain(said.trimEnd().split('. ').at(-1));
    return { id, verdict, status, said, out: readFileSync(at('out.csv'), 'utf8').slice(0, 60) };
  });
  const gives = { verdict: 'can run.', status: 0, out: expect.stringMatching(/^date,.*\n\d{4}-/) };
  const refuses = {
    verdict: 'cannot run.',
    status: 2,
    out: 'earlier',
    said: expect.stringMatching(/^tailwatch: .*\n$/),
  };
  expect(outcomes).toMatchObject(
    ANALYSES.map(({ id }) => ({ id, ...(able.split(' ').includes(id) ? gives : refuses) })),
  );
});

test('inspect, run and report give the same cause and remedy, and write nothing', () => {
  const reason =
    /No week has a result\. The CDS spreads are about \d+ days apart.*spread changes for less than half.*\(2 firms\).*Monthly quotes are too sparse/;
  expect(run(['inspect', 'monthly spreads']).stdout).toMatch(reason);
  writeFileSync(at('pack.html'), 'earlier');
  for (const command of [
    ['run', 'dip'],
    ['report', '--out', 'pack.html'],
  ])
    expect(run([...command, 'monthly spreads'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(reason),
    });
  expect(readFileSync(at('pack.html'), 'utf8')).toBe('earlier');
});

test('a reported period with no result is refused, though other dates have one', () => {
  expect(run(['run', 'dip', 'the firms apart', '--from', '2008-02-01', '--to', '2008-02-29'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/in the reported period: No week has a result.*Other dates may have one/),
  });
});

test('so is a pack whose date comes before the first result', () => {
  writeDataset(at('late'), LATE_BOOKS);
  const report = (to: string) =>
    run(['report', 'late', '--set', 'dip.precision=0.1', '--to', to, '--out', 'late.html']);
  expect(report('2007-06-29')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/up to the pack’s date: No week has a result.*no recent report of liabilities/),
  });
  expect(report('2009-03-27').status).toBe(0);
});
