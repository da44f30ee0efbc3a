import type { KernelHeap } from '../../kernels/heap';
import { PATH_WORK_BYTES } from '../../kernels/layout';
import type { PathLoop } from './paths';

const LANES = 4;

export function simdCrashPaths(heap: KernelHeap): PathLoop {
  const { kernels } = heap;
  return (chain, leaves, paths) => {
    const levels = [...chain, ...leaves];
    const [{ record, cells, maps }] = levels;
    const at = heap.layOut({
      records: levels.length * record.byteLength,
      cells: levels.length * cells.byteLength,
      maps: levels.length * maps.byteLength,
      work: PATH_WORK_BYTES,
      paths: 4 * LANES,
      weights: 8 * LANES,
      totals: 4 * LANES,
    });
    const { buffer } = kernels.memory;
    const runs = levels.map((level, i) => {
      const own = [at.records + i * record.byteLength, at.cells + i * cells.byteLength, at.maps + i * maps.byteLength];
      new Float32Array(buffer, own[0]).set(level.record);
      new Uint8Array(buffer, own[1]).set(level.cells);
      new Float64Array(buffer, own[2]).set(level.maps);
      const above = Math.min(i, chain.length);
      return () => kernels.runLevel(own[0], above, level.key, own[1], own[2], at.paths, at.work, at.weights, at.totals);
    });
    const block = {
      paths: new Int32Array(buffer, at.paths, LANES),
      weights: new Float64Array(buffer, at.weights, LANES),
      totals: new Float32Array(buffer, at.totals, LANES),
    };

    const weights = new Float64Array(paths.length);
    const returns = leaves.map(() => new Float64Array(paths.length));
    for (let first = 0; first < paths.length; first += LANES) {
      const lanes = Math.min(LANES, paths.length - first);
      for (let lane = 0; lane < lanes; lane++) block.paths[lane] = paths[first + lane];
      block.weights.fill(1);
      for (let i = 0; i < runs.length; i++) {
        runs[i]();
        for (let lane = 0; i >= chain.length && lane < lanes; lane++)
          returns[i - chain.length][first + lane] = block.totals[lane];
      }
      for (let lane = 0; lane < lanes; lane++) weights[first + lane] = block.weights[lane];
    }
    return { weights, returns };
  };
}
