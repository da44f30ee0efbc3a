import { closeSync, lstatSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { smallDataset } from '../engine/small-dataset';
import { builtProgram, contentsOf, onLinux, writeDataset } from './program';

const { at, run } = builtProgram();
const [RUN, FIT] = ['run dip six --to 2021-01-08', 'fit ols table.csv --y y --x x'];

beforeAll(() => {
  writeDataset(at('six'), smallDataset());
  writeFileSync(at('table.csv'), 'y,x\n1,1\n2,3\n4,4\n3,6\n');
  mkdirSync(at('page'));
  writeFileSync(at('page/index.html'), '');
});

/** What a refused command says, besides its progress and warnings. */
function refusal(command: string, options?: Parameters<typeof run>[1]) {
  const { status, stderr } = run(command.split(' '), options);
  expect(status, stderr).toBe(2);
  return stderr.replace(/^(Warning:|Note:|Comput).*\n/gm, '');
}

test.each([
  [RUN, '.csv'],
  [FIT, '.csv'],
  ['convert six', '.xlsx'],
  ['convert six', ''],
  ['report six --set dip.precision=0.03 --workers 1', '.html'],
])('"%s" writes to a name of 252 characters ending in "%s", and refuses a longer one', (command, ending) => {
  const name = (length: number) => `${command[0].repeat(length - ending.length)}${ending}`;
  const { status, stderr } = run([...command.split(' '), '--out', name(252)]);
  expect(status, stderr).toBe(0);
  expect(readFileSync(at(name(252), ending ? '' : 'cds.csv')).length).toBeGreaterThan(50);
  expect(refusal(`${command} --out ${name(300)}`)).toMatch(/^tailwatch: .* Give --out .*\n$/);
});

test.each([`${RUN} --out table.csv/a.csv`, 'convert six --out table.csv', 'convert six --out table.csv/a'])(
  '"%s" finds a file in its way',
  (command) => expect(refusal(command)).toMatch(/^tailwatch: table\.csv.* Give --out .*\n$/),
);

if (onLinux) {
  function refusalInto(path: string, command: string, limits?: string[]) {
    const file = openSync(path, 'w');
    try {
      return refusal(command, { stdio: ['ignore', file, 'pipe'], limits });
    } finally {
      closeSync(file);
    }
  }

  test.each(['--help', '--version', 'inspect six', RUN, `${RUN} --format xlsx`, FIT, 'serve --port 0 --no-open'])(
    '"%s" says so if standard output is full',
    (command) =>
      expect(refusalInto('/dev/full', command)).toMatch(/^tailwatch: Standard output: The disk is full\..*\n$/),
  );

  test('so it does if only the end of the output finds no room', () => {
    expect(refusalInto(at('cut.txt'), '--help', ['--fsize=1000'])).toMatch(
      /^tailwatch: Standard output: .*larger.*\n$/,
    );
  });

  test('an --out that finds no room stays as it was', () => {
    mkdirSync(at('small'));
    writeFileSync(at('small/out.csv'), 'earlier');
    for (const command of [`${RUN} --out small/out.csv`, 'convert six --out small'])
      expect(refusal(command, { limits: ['--fsize=1000'] })).toMatch(/^tailwatch: small.*larger.*\n$/);
    expect(contentsOf(at('small'))).toEqual({ 'out.csv': 'earlier' });
    expect(refusal(`${RUN} --out /dev/full`)).toMatch(/^tailwatch: \/dev\/full: The disk is full\..*\n$/);
  });

  test('a link to a file that does not exist yet is followed, and a circle of links is refused', () => {
    symlinkSync('later.csv', at('link.csv'));
    expect(run(`${RUN} --out link.csv`.split(' ')).status).toBe(0);
    expect([lstatSync(at('link.csv')).isSymbolicLink(), lstatSync(at('later.csv')).isFile()]).toEqual([true, true]);
    symlinkSync('circle.csv', at('circle.csv'));
    expect(refusal(`${RUN} --out circle.csv`)).toMatch(/^tailwatch: circle\.csv: Its links lead in a circle\..*\n$/);
  });
}
