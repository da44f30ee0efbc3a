import { dot } from './vectors';

export type Block = Float64Array[];

/** A square matrix, three blocks of vectors, and the arithmetic on them. It takes no vectors but its own. */
export interface MatrixSpace {
  rows: Float64Array[];
  blocks: [Block, Block, Block];
  multiply(block: Block, out: Block): void;
  dot(a: Float64Array, b: Float64Array): number;
  /** target = own·target + other·source */
  blend(target: Float64Array, own: number, source: Float64Array, other: number): void;
  /** The same for each vector of a block. */
  blendAll(target: Block, own: number, source: Block, other: number): void;
  /** out[j] = Σ weights[j][i]·block[i] */
  combine(block: Block, weights: Float64Array[], out: Block): void;
}

function blend(target: Float64Array, own: number, source: Float64Array, other: number): void {
  for (let i = 0; i < target.length; i++) target[i] = own * target[i] + other * source[i];
}

/** The plain twin of kernels/assembly/matrices.ts. */
export function matrixSpace(size: number, width: number): MatrixSpace {
  const vectors = (length: number): Block => Array.from({ length }, () => new Float64Array(size));
  const rows = vectors(size);
  return {
    rows,
    blocks: [vectors(width), vectors(width), vectors(width)],
    multiply: (block, out) => {
      for (let i = 0; i < size; i++) for (let j = 0; j < width; j++) out[j][i] = dot(rows[i], block[j]);
    },
    dot,
    blend,
    blendAll: (target, own, source, other) => {
      for (let j = 0; j < width; j++) blend(target[j], own, source[j], other);
    },
    combine: (block, weights, out) => {
      for (let j = 0; j < width; j++)
        for (let i = 0; i < width; i++) blend(out[j], Number(i > 0), block[i], weights[j][i]);
    },
  };
}
