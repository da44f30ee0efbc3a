import { once } from 'node:events';
import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeAtomically } from '../../src/cli/output';
import { simulateExample } from '../../src/dataset/example';
import { dipJob, smallDataset, weekOf } from '../engine/small-dataset';
import { builtProgram, onLinux, writeDataset } from './program';

const { at, run, start } = builtProgram();

beforeAll(() => writeDataset(at('six'), smallDataset()));

function table(args: string, env?: Record<string, string>) {
  const { status, stdout, stderr } = run(['run', 'dip', ...args.split(' ')], { env });
  expect(status, stderr).toBe(0);
  return stdout.trimEnd().split('\n');
}

describe('the digits', () => {
  const quarter = 'example --from 2008-08-01 --to 2008-10-31';
  let rows: string[];
  beforeAll(() => {
    rows = table(`${quarter} --workers 1`);
  });

  test('are the same for two workers, and in another time zone', () => {
    expect(new Set(rows.slice(1).map((row) => row.slice(0, 10))).size).toBe(14);
    expect(table(`${quarter} --workers 2`, { TZ: 'Pacific/Kiritimati' })).toEqual(rows);
  });

  test('are the same for another reported range', () => {
    const twoWeeks = rows.filter((row) => /^(date|2008-09-12|2008-09-19),/.test(row));
    expect(table('example --from 2008-09-06 --to 2008-09-25')).toEqual(twoWeeks);
  });

  test('are the same when the range is split and the tables are joined', () => {
    const [early, late] = ['--from 2008-08-01 --to 2008-09-16', '--from 2008-09-17 --to 2008-10-31'].map((range) =>
      table(`example ${range}`),
    );
    expect([...early, ...late.slice(1)]).toEqual(rows);
  });

  test('are those of the engine that the page calls', () => {
    const { value, error } = weekOf(dipJob(simulateExample()), '2008-10-10').estimate('dip_unit');
    expect(rows[0]).toBe('date,level,name,metric,value,se');
    expect(rows).toContain(`2008-10-10,system,all,dip_unit,${value},${error}`);
  });
});

test('a folder is read, and settings take effect', () => {
  const { value, error } = weekOf(dipJob(smallDataset(), { threshold: 0.2, scope: 'A,B,D', seed: 5 })).estimate('psd');
  const rows = table('six --from 2021-05-07 --set threshold=0.2 --set scope=A,B,D --set seed=5');
  expect(rows).toContain(`2021-05-07,system,all,psd,${value},${error}`);
});

test('progress, warnings and the caveat go to standard error', () => {
  const { stderr } = run(['run', 'dip', 'example', '--from', '2008-10-10', '--to', '2008-10-10']);
  expect(stderr).toContain('Computed 1 of 1 dates');
  expect(stderr).toContain('is simulated data');
  expect(stderr).toContain('ASHL is left out, 2008-10-10: It has passed its exit date.');
  expect(stderr).toContain('risk-neutral');
});

test('the name of --out chooses the format, and all three hold the same rows', () => {
  for (const format of ['csv', 'json', 'xlsx']) expect(table(`six --to 2021-01-15 --out same.${format}`)).toEqual(['']);
  const lines = readFileSync(at('same.csv'), 'utf8').trimEnd().split('\n').slice(1);
  const asLine = (row: object) => Object.values(row).join(',');
  expect(lines.length).toBeGreaterThan(200);
  expect(JSON.parse(readFileSync(at('same.json'), 'utf8')).rows.map(asLine)).toEqual(lines);
  const sheet = read(readFileSync(at('same.xlsx'))).Sheets.results;
  expect(utils.sheet_to_json<object>(sheet, { defval: null }).map(asLine)).toEqual(lines);
});

test('a reader that closes the pipe early causes no error', async () => {
  const { child } = await start(['run', 'dip', 'example', '--from', '2014-11-01']);
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each([
  ['frobnicate', /Command "frobnicate".*Choose from: serve, run/],
  ['run dip', /needs an analysis and an input.*tailwatch run dip example/],
  ['run dap six', /Analysis "dap".*Choose from: dip/],
  ['run dip six --fast', /--fast.*tailwatch --help/],
  ['run dip six --from 2021-02-30', /--from: "2021-02-30".*YYYY-MM-DD/],
  ['run dip six --from 2021-03-01 --to 2021-02-01', /--from: 2021-03-01 is after --to 2021-02-01.*Swap/],
  ['run dip six --from 2030-01-01', /No result falls in it.*2021-01-08 to 2021-05-07/],
  ['run dip six --workers 0', /--workers: "0".*from 1 to/],
  ['run dip six --format pdf', /--format: "pdf".*csv, json, xlsx/],
  ['run dip six --set threshold', /--set threshold.*KEY=VALUE/],
  ['run dip six --set threshold=10', /Setting "threshold": "10".*from 0.001 to 0.99/],
  ['run dip six --set scope=Mars', /Setting "scope": "Mars".*insurance/],
  ['run dip six --set window=200', /span 70 weeks.*shorten the "window"/],
  ['run dip six --out nowhere/a.csv', /nowhere\/a.csv: Its folder does not exist.*Give --out/],
  ['run dip six --out six', /six: That is a folder.*Give --out/],
  ['run dip six --out=', /--out: .*Give --out/],
])('"%s" exits with 2 and one message', (args, message) => {
  const { status, stdout, stderr } = run(args.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
});

describe('an existing --out', () => {
  const existing = (name: string) => {
    mkdirSync(at(name));
    writeFileSync(at(`${name}/out.csv`), 'earlier results', { mode: 0o600 });
    return at(`${name}/out.csv`);
  };
  const contents = (name: string) => readdirSync(at(name)).map((file) => readFileSync(at(`${name}/${file}`), 'utf8'));

  test('stays as it was after a failed run', () => {
    expect(run(['run', 'dip', 'six', '--set', 'scope=Mars', '--out', existing('failed')]).status).toBe(2);
    expect(contents('failed')).toEqual(['earlier results']);
  });

  test('stays as it was when writing breaks off', async () => {
    function* broken() {
      yield 'date,level';
      throw new Error('Broken off.');
    }
    await expect(writeAtomically(existing('broken'), broken())).rejects.toThrow('Broken off.');
    expect(contents('broken')).toEqual(['earlier results']);
  });

  if (onLinux)
    test('is replaced behind its link, and keeps its mode', () => {
      const path = existing('linked');
      symlinkSync(path, at('link.csv'));
      table('six --to 2021-01-08 --out link.csv');
      expect(contents('linked')).toEqual([expect.stringMatching(/^date,level/)]);
      expect([lstatSync(at('link.csv')).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o600]);
    });
});

test('the help lists every setting with its default', () => {
  const { status, stdout } = run(['--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/threshold=0\.1 .*maxScenarios=2000000 /s);
});
