import type { KernelExports, Pointer } from './instance';

const PAGE_BYTES = 65_536;
const ALIGNMENT = 16;

export const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

/**
 * Shares the one memory of a worker's kernels among the loops. A browser allows a tab only about 120 WebAssembly
 * memories, and Node reserves 10 GB of address space for each, so a loop cannot have one of its own.
 */
export class KernelHeap {
  private readonly kept = new Map<string, { start: Pointer; end: Pointer }>();
  private growths = 0;

  constructor(readonly kernels: KernelExports) {}

  /**
   * Lays out zeroed regions of the given sizes, in the first gap that holds them all. They last until the same `owner`
   * lays out again or, without an owner, until the next call.
   */
  layOut<Name extends string>(bytes: Record<Name, number>, owner?: string): Record<Name, Pointer> {
    const names = Object.keys(bytes) as Name[];
    const size = names.reduce((total, name) => total + roundUp(bytes[name], ALIGNMENT), 0);
    if (owner) this.kept.delete(owner);
    let start = roundUp(this.kernels.heapStart(), ALIGNMENT);
    for (const block of [...this.kept.values()].sort((a, b) => a.start - b.start)) {
      if (start + size <= block.start) break;
      start = block.end;
    }
    this.growTo(start + size);
    new Uint8Array(this.kernels.memory.buffer).fill(0, start, start + size);
    const pointers = {} as Record<Name, Pointer>;
    let end = start;
    for (const name of names) {
      pointers[name] = end;
      end += roundUp(bytes[name], ALIGNMENT);
    }
    if (owner) this.kept.set(owner, { start, end });
    return pointers;
  }

  /** A memory that grows empties every array on it. So regions with an owner are reached through this, which makes theirs anew. */
  views<Views>(make: (buffer: ArrayBuffer) => Views): () => Views {
    let [views, growths] = [make(this.kernels.memory.buffer), this.growths];
    return () => {
      if (growths !== this.growths) [views, growths] = [make(this.kernels.memory.buffer), this.growths];
      return views;
    };
  }

  private growTo(end: Pointer): void {
    const lacking = end - this.kernels.memory.buffer.byteLength;
    if (lacking <= 0) return;
    this.kernels.memory.grow(Math.ceil(lacking / PAGE_BYTES));
    this.growths++;
  }
}
