import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelHeap } from './heap';
import { type KernelExports, loadKernels } from './instance';

const freshHeap = async () => new KernelHeap((await loadKernels()) as KernelExports);

test('regions come zeroed and aligned, and those with an owner outlast all others and any growth', async () => {
  const step = fc.tuple(fc.constantFrom('a', 'b', 'c', undefined), fc.integer({ min: 1, max: 300_000 }));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      const heap = await freshHeap();
      const owned = new Map<string, [() => Uint8Array, number]>();
      for (const [i, [owner, size]] of steps.entries()) {
        const { region } = heap.layOut({ odd: 3, region: size }, owner);
        const view = heap.views((buffer) => new Uint8Array(buffer, region, size));
        expect([region % 16, view().some(Boolean)]).toEqual([0, false]);
        view().fill(i + 1);
        if (owner) owned.set(owner, [view, i + 1]);
        for (const [each, mark] of owned.values())
          expect(each().length > 0 && each().every((x) => x === mark)).toBe(true);
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('a matrix that grows from date to date leaves no dead space behind it', async () => {
  const heap = await freshHeap();
  for (let megabytes = 1; megabytes <= 20; megabytes++) {
    heap.layOut({ matrix: megabytes * 2 ** 20 });
    for (const owner of ['a', 'b']) heap.layOut({ small: 1000 * megabytes }, owner);
  }
  expect(heap.kernels.memory.buffer.byteLength).toBeLessThan(21 * 2 ** 20);
});
