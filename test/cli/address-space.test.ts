import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { nodeFlagsUnder, workersUnder } from '../../src/cli/address-space';
import { defaultWorkers } from '../../src/cli/engine-pool';
import { STOP_SIGNALS } from '../../src/cli/signals';
import { sheetsOf } from '../briefing/read-back';
import { smallExample } from '../small-example';
import { builtProgram, onLinux, writeDataset } from './program';

const { at, run, launch, preload } = builtProgram();
const GB = 2 ** 30;

test('the default number of workers follows the cores, up to a bound and to the memory', () => {
  expect([defaultWorkers(8, 16 * GB), defaultWorkers(128, 512 * GB), defaultWorkers(128, 2 * GB)]).toEqual([8, 32, 4]);
  expect(defaultWorkers(4, GB / 4)).toBe(1);
});

test('without a limit, Node is not restarted and no worker is held back', () => {
  expect(nodeFlagsUnder(Number.POSITIVE_INFINITY)).toEqual([]);
  expect([2, 4, 8, 16, 32, Number.POSITIVE_INFINITY].map((size) => workersUnder(size * GB))).toEqual([
    1,
    1,
    4,
    9,
    20,
    Number.POSITIVE_INFINITY,
  ]);
});

if (onLinux)
  describe('under a limit on address space', () => {
    const under = (size: number) => [`--as=${size * GB}`];
    const limits = under(32);
    const RUN = 'run dip eight --set precision=0.05'.split(' ');
    const manyCores = () =>
      preload(
        'cores.cjs',
        `Object.assign(require('node:os'), { availableParallelism: () => 128, totalmem: () => 2 ** 39 });
        require('node:module').syncBuiltinESMExports();`,
      );
    let table: string;

    beforeAll(() => {
      writeDataset(at('eight'), smallExample());
      table = run(RUN).stdout;
    });

    test.each([
      [32, '1'],
      [32, '2'],
      [32, '16'],
      [32, '128'],
      [32, undefined],
      [16, '1024'],
      [8, undefined],
      [4, '16'],
    ])('of %i GB, a run with %s workers on 128 cores has the same digits', (size, workers) => {
      const flags = workers ? ['--workers', workers] : [];
      const { status, stdout, stderr } = run([...RUN, ...flags], { limits: under(size), node: manyCores() });
      expect(status, stderr).toBe(0);
      expect(stderr).not.toMatch(/WebAssembly|SIMD/);
      expect(stderr.includes('leaves room for')).toBe(Number(workers) > workersUnder(size * GB));
      expect(stdout).toBe(table);
    });

    test('a pack has the same digits', () => {
      const [free, ...limited] = [undefined, 32, 4].map((size) => {
        const options = size ? { limits: under(size), node: manyCores() } : {};
        const { status, stderr } = run('report eight --set dip.precision=0.05 --out pack.xlsx'.split(' '), options);
        expect(status, stderr).toBe(0);
        return { stderr, rows: sheetsOf(readFileSync(at('pack.xlsx'))).sheets.Results };
      });
      expect(limited).toEqual([free, free]);
    });

    test('the exit code, standard input and a stream that is named are passed on', () => {
      expect(run(['run', 'dap', 'eight'], { limits })).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^tailwatch: Analysis.*\n$/),
      });
      writeFileSync(at('table.csv'), 'y,x\n1,1\n2,3\n4,4\n3,6\n');
      const [input, output] = [openSync(at('table.csv'), 'r'), openSync(at('fit.txt'), 'w')];
      const fit = (...rest: string[]) => ['fit', 'ols', ...rest, '--y', 'y', '--x', 'x'];
      const { status } = run(fit('/dev/stdin', '--out', '/dev/fd/3'), {
        limits,
        stdio: [input, 'pipe', 'pipe', output],
      });
      for (const file of [input, output]) closeSync(file);
      expect([status, readFileSync(at('fit.txt'), 'utf8')]).toEqual([0, run(fit('table.csv')).stdout]);
    });

    test.each([...STOP_SIGNALS, 'SIGKILL'] as const)('%s ends both processes', async (signal) => {
      const endless = `if (process.env.TAILWATCH_RESTARTED_BY) setInterval(() => {}, 1000);`;
      const { child } = launch(['inspect', 'eight'], { limits, node: preload('endless.cjs', endless) });
      await once(child.stdout, 'data');
      child.kill(signal);
      // The streams close only when the restarted process has let go of them too.
      expect(await once(child, 'close')).toEqual([null, signal]);
    });
  });
