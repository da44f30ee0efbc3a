import encoded from 'virtual:kernels';

/** A byte offset into the module's memory. */
export type Pointer = number;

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

/**
 * Undefined where the kernels cannot run: WebAssembly or its SIMD instructions are missing, a policy forbids compiling
 * it, or there is no room for its memory.
 */
export async function loadKernels(): Promise<KernelExports | undefined> {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  try {
    if (!WebAssembly.validate(bytes)) return undefined;
    return new WebAssembly.Instance(await WebAssembly.compile(bytes)).exports as unknown as KernelExports;
  } catch {
    return undefined;
  }
}
