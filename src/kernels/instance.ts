import encoded from 'virtual:kernels';

/** A byte offset into the module's memory. */
type Pointer = number;

export interface KernelExports {
  memory: WebAssembly.Memory;
  heapStart(): Pointer;
  pairwiseCorrelations(
    series: Pointer,
    count: number,
    length: number,
    minimumOverlap: number,
    work: Pointer,
    out: Pointer,
  ): void;
  startSubspace(
    size: number,
    width: number,
    matrix: Pointer,
    single: Pointer,
    vectors: Pointer,
    images: Pointer,
    values: Pointer,
    work: Pointer,
  ): void;
  setCell(row: number, column: number, value: number): void;
  setDiagonal(): void;
  rayleighRitz(negligible: number): void;
  largestResidual(count: number): number;
  filter(low: number, high: number): void;
  squaredDistance(count: number): number;
  drawFactors(
    components: Pointer,
    weights: Pointer,
    count: number,
    size: number,
    points: Pointer,
    factors: Pointer,
  ): void;
  mixtureDensity(
    components: Pointer,
    count: number,
    size: number,
    factors: Pointer,
    shares: Pointer,
    out: Pointer,
  ): void;
  normalTable(): Pointer;
  setPortfolio(firms: Pointer, count: number, loadings: Pointer, factors: number): void;
  setThreshold(units: number, lossPerUnit: number, maxTwist: number): void;
  logBounds(factors: Pointer, out: Pointer): void;
  drawBatch(factors: Pointer, logWeights: Pointer, counters: Pointer, scenarioOut: Pointer, firmOut: Pointer): void;
  tallyBatch(
    outcome: Pointer,
    losses: Pointer,
    firms: number,
    members: Pointer,
    groups: number,
    work: Pointer,
    sums: Pointer,
  ): void;
  runLevel(
    level: Pointer,
    above: number,
    key: number,
    cells: Pointer,
    maps: Pointer,
    paths: Pointer,
    work: Pointer,
    weights: Pointer,
    totals: Pointer,
  ): void;
}

const PAGE_BYTES = 65_536;
const ALIGNMENT = 16;

/** Undefined where WebAssembly or its SIMD instructions are missing. */
export async function compileKernels(): Promise<WebAssembly.Module | undefined> {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(bytes)) return undefined;
  return WebAssembly.compile(bytes);
}

export const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

/** Each instance has a memory of its own. */
export function instantiate(module: WebAssembly.Module): KernelExports {
  return new WebAssembly.Instance(module).exports as unknown as KernelExports;
}

/** Lays zeroed regions of the given sizes over the whole heap, which ends the use of all earlier ones. */
export function layOut<Name extends string>(
  kernels: KernelExports,
  bytes: Record<Name, number>,
): Record<Name, Pointer> {
  const pointers = {} as Record<Name, Pointer>;
  const start = kernels.heapStart();
  let end = start;
  for (const name of Object.keys(bytes) as Name[]) {
    pointers[name] = roundUp(end, ALIGNMENT);
    end = pointers[name] + bytes[name];
  }
  const lacking = end - kernels.memory.buffer.byteLength;
  if (lacking > 0) kernels.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  new Uint8Array(kernels.memory.buffer).fill(0, start, end);
  return pointers;
}
