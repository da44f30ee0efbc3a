import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { STOP_SIGNALS } from '../../src/cli/signals';
import { removingUnfinished } from '../../src/cli/unfinished';
import { smallDataset } from '../engine/small-dataset';
import { builtProgram, contentsOf, onLinux, writeDataset } from './program';

const { at, launch, preload } = builtProgram();

beforeAll(() => writeDataset(at('six'), smallDataset()));

test('signals are listened to only while files are written', async () => {
  const counts = () => STOP_SIGNALS.map((signal) => process.listenerCount(signal));
  const before = counts();
  expect(await removingUnfinished(async () => counts())).toEqual(before.map((count) => count + 1));
  expect(counts()).toEqual(before);
});

if (onLinux) {
  /** Starts a command in which a function of node:fs/promises does its work, says so, and then goes no further. */
  async function heldIn(name: string, command: string, hold = 'await new Promise(() => setInterval(() => {}, 1000))') {
    const node = preload(
      'hold.cjs',
      `const { promises, writeSync } = require('node:fs');
      const real = promises.${name};
      promises.${name} = async (...args) => {
        const result = await real(...args);
        if (!/partial$|csv$/.test(args[0])) return result;
        writeSync(1, 'held');
        ${hold};
      };
      require('node:module').syncBuiltinESMExports();`,
    );
    const launched = launch(command.split(' '), { node });
    await once(launched.child.stdout, 'data');
    return launched;
  }

  test.each(STOP_SIGNALS)('%s while a file or folder is written leaves it as it was', async (signal) => {
    mkdirSync(at(signal));
    writeFileSync(at(signal, 'out.csv'), 'earlier');
    for (const command of [`run dip six --to 2021-01-08 --out ${signal}/out.csv`, `convert six --out ${signal}`]) {
      const { child, exit } = await heldIn('writeFile', command);
      expect(readdirSync(at(signal)).join()).toContain('.partial');
      child.kill(signal);
      expect(await exit).toEqual([null, signal]);
      expect(contentsOf(at(signal))).toEqual({ 'out.csv': 'earlier' });
    }
  });

  test('a signal leaves no half of a backup', async () => {
    mkdirSync(at('above/mine'), { recursive: true });
    writeFileSync(at('above/mine/cds.csv'), 'mine');
    const { child, exit } = await heldIn('copyFile', 'convert six --out above/mine');
    child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
    expect([readdirSync(at('above')), contentsOf(at('above/mine'))]).toEqual([['mine'], { 'cds.csv': 'mine' }]);
  });

  test('Ctrl-C stops a process that is too busy to run a listener', async () => {
    const { child, exit } = await heldIn('readFile', 'run dip six --out busy.csv', 'for (;;);');
    child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
  });
}
