import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { smallDataset } from '../engine/small-dataset';
import { smallExample } from '../small-example';
import { builtProgram, contentsOf, onLinux, writeDataset } from './program';

const { at, run, preload } = builtProgram();
const FIRMS = 'id,sector,analyst\nA,bank,Ann\nB,bank,Bo\nC,bank,Cy\nD,life,Di\nE,life,Ed\nF,life,Flo\n';
const read = (...names: string[]) => readFileSync(at(...names), 'utf8');
const backupsOf = (name: string) => readdirSync(at()).filter((each) => each.startsWith(`${name}.tailwatch-backup`));

/** A dataset whose table of firms has a column that Tailwatch does not keep. */
function usersFolder(name: string) {
  writeDataset(at(name), smallDataset());
  writeFileSync(at(name, 'firms.csv'), FIRMS);
  return name;
}

function done(args: string, options?: Parameters<typeof run>[1]) {
  const outcome = run(args.split(' '), options);
  expect(outcome.status, outcome.stderr).toBe(0);
  return outcome;
}

/** Makes a function of node:fs fail with a code, when its arguments meet a condition. */
const failing = (name: string, code: string, condition = 'true') => ({
  node: preload(
    'failing.cjs',
    `const fs = require('node:fs');
    const real = fs.${name};
    fs.${name} = (...args) => {
      if (${condition}) throw Object.assign(new Error('${code}'), { code: '${code}', syscall: 'test' });
      return real(...args);
    };
    require('node:module').syncBuiltinESMExports();`,
  ),
});

describe('convert to a folder', () => {
  test('copies the user’s files first, its own output never, and an edited file again', () => {
    const { stderr } = done(`convert ${usersFolder('own')} --out own`);
    expect(stderr).toContain(`copied to ${at('own.tailwatch-backup-1')}`);
    expect(read('own', 'firms.csv')).not.toContain('Ann');
    const first = contentsOf(at('own.tailwatch-backup-1'));
    expect(first['firms.csv']).toBe(FIRMS);

    expect(done('convert own --out own --firm A=Z').stderr).not.toContain('copied');
    expect(read('own', 'cds.csv')).toMatch(/^date,.*Z/);
    expect(backupsOf('own')).toHaveLength(1);

    const edited = read('own', 'firms.csv').replace('bank', 'life');
    writeFileSync(at('own', 'firms.csv'), edited);
    done(`convert ${usersFolder('other')} --out own`);
    expect(contentsOf(at('own.tailwatch-backup-2'))).toEqual({ 'firms.csv': edited });
    expect(contentsOf(at('own.tailwatch-backup-1'))).toEqual(first);
  });

  test('leaves a folder that reads as its tables alone do, also as a zip', () => {
    done(`convert ${usersFolder('source')} --out written/clean`);
    const files = Object.entries(contentsOf(at('written/clean')));
    const tables = files.filter(([name]) => name.endsWith('.csv'));
    expect(files.length).toBe(tables.length + 1);
    mkdirSync(at('bare/clean'), { recursive: true });
    for (const [name, text] of tables) writeFileSync(at('bare/clean', name), text);
    for (const [name, own] of Object.entries({ written: files, bare: tables }))
      writeFileSync(at(name, 'clean.zip'), zipSync(Object.fromEntries(own.map(([n, text]) => [n, Buffer.from(text)]))));
    for (const input of ['clean', 'clean.zip'])
      expect(done(`inspect written/${input}`).stdout).toBe(done(`inspect bare/${input}`).stdout);
  });

  test('puts the copy beside "." too, where a reading of the folder above passes over it', () => {
    done('convert . --out .', { cwd: at(usersFolder('above/here')) });
    expect(read('above/here.tailwatch-backup-1/firms.csv')).toBe(FIRMS);
    expect(done('inspect above').stdout).not.toContain('backup');
  });

  test('hides the copy inside the folder if nothing may be put beside it', () => {
    done(`convert ${usersFolder('home')} --out home`, failing('mkdirSync', 'EACCES', "args[0].includes('home.tail')"));
    expect(read('home/.tailwatch-backup-1/firms.csv')).toBe(FIRMS);
  });

  test('loses no file whose name differs only in case', () => {
    mkdirSync(at('cased'));
    writeFileSync(at('cased/Firms.CSV'), FIRMS);
    const ignoresCase = existsSync(at('cased/firms.csv'));
    const { stderr } = done(`convert ${usersFolder('source')} --out cased`);
    expect(contentsOf(at(ignoresCase ? 'cased.tailwatch-backup-1' : 'cased'))['Firms.CSV']).toBe(FIRMS);
    expect(stderr.includes('also holds Firms.CSV')).toBe(!ignoresCase);
  });

  test('replaces nothing if the copy fails', () => {
    const before = contentsOf(at(usersFolder('full')));
    expect(run(['convert', 'full', '--out', 'full'], failing('promises.copyFile', 'ENOSPC'))).toMatchObject({
      status: 2,
      stderr: 'tailwatch: The backup of full: The disk is full. Nothing was replaced. Give --out another place.\n',
    });
    expect([contentsOf(at('full')), backupsOf('full')]).toEqual([before, []]);
  });

  test('puts the old files back if one cannot be replaced', () => {
    const before = contentsOf(at(usersFolder('open')));
    const locked = failing('renameSync', 'EBUSY', "args[0].endsWith('liabilities.csv')");
    const { status, stderr } = run(['convert', 'open', '--out', 'open'], locked);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Another program has the file open.')]);
    expect(contentsOf(at('open'))).toEqual(before);
  });

  test('refuses to replace a folder that has a table’s name', () => {
    mkdirSync(at('nested/cds.csv'), { recursive: true });
    const { status, stderr } = run(['convert', usersFolder('source'), '--out', 'nested']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cds\.csv: It is not a plain file/)]);
    expect(readdirSync(at('nested'))).toEqual(['cds.csv']);
  });

  if (onLinux)
    test('follows a link to the folder, spares the file behind a link, and keeps a private folder private', () => {
      mkdirSync(at('real'), { mode: 0o700 });
      writeFileSync(at('master.csv'), FIRMS);
      symlinkSync(at('master.csv'), at('real/firms.csv'));
      symlinkSync(at('real'), at('alias'));
      done(`convert ${usersFolder('source')} --out alias/`);
      expect([read('master.csv'), read('real.tailwatch-backup-1/firms.csv')]).toEqual([FIRMS, FIRMS]);
      expect(statSync(at('real.tailwatch-backup-1')).mode & 0o777).toBe(0o700);
    });
});

describe('an --out that is also an input is copied first', () => {
  test.each([
    ['convert', 'convert BOOK'],
    ['run', 'run dip BOOK --to 2008-01-04'],
    ['report', 'report BOOK --set dip.precision=0.03 --workers 1'],
  ])('by %s', (name, command) => {
    const book = `${name}.xlsx`;
    writeDataset(at('eight'), smallExample());
    done(`convert eight --out ${book}`);
    const before = readFileSync(at(book));
    const { stderr } = done(`${command.replace('BOOK', book)} --out ./${book}`);
    const copy = at(`${book}.tailwatch-backup-1`, book);
    expect(stderr).toContain(`copied to ${copy}`);
    expect(readFileSync(copy).equals(before)).toBe(true);
  });

  test('by fit, under any name of the file and of any length', () => {
    const [name, table] = [`${'n'.repeat(248)}.csv`, 'y,x\n1,1\n2,3\n4,4\n3,6\n'];
    writeFileSync(at(name), table);
    linkSync(at(name), at('same.csv'));
    done(`fit ols ${name} --y y --x x --out same.csv`);
    expect(contentsOf(at(`${'n'.repeat(56)}.tailwatch-backup-1`))).toEqual({ [name]: table });
    expect(read('same.csv')).toContain('estimate');
  });

  test('if it lies in an input folder or is named with its role', () => {
    done(`run dip ${usersFolder('inside')} --to 2021-01-08 --out inside/firms.csv`);
    expect(contentsOf(at('inside.tailwatch-backup-1'))).toEqual({ 'firms.csv': FIRMS });
    const spreads = read('inside/cds.csv');
    done('run dip cds=inside/cds.csv inside/liabilities.csv --to 2021-01-08 --out inside/cds.csv');
    expect(read('inside/cds.csv.tailwatch-backup-1/cds.csv')).toBe(spreads);
  });

  test('but an earlier result is not', () => {
    const command = `run dip ${usersFolder('twice')} --to 2021-01-08 --out twice/result.json`;
    expect([done(command).stderr, done(command).stderr].join('')).not.toContain('copied');
    expect(backupsOf('twice')).toEqual([]);
  });
});
