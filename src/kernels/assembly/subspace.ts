// Twin: numerics/subspace.ts. The matrix and the blocks of vectors are padded with zeros to multiples of four.
import { applyFilter, narrow } from './filter';
import { jacobi } from './jacobi';
import { blend, combine, dot, multiply } from './matrices';
import { scramble } from './random';

let size: usize = 0;
let width: usize = 0;
let paddedSize: usize = 0;
let paddedWidth: usize = 0;
let rowBytes: usize = 0;
let matrix: usize = 0;
/** The matrix again, in single precision, for the filter. */
let single: usize = 0;
let vectors: usize = 0;
/** The matrix times each vector. */
let images: usize = 0;
let values: usize = 0;
/** Three blocks, or one and two small matrices. */
let work: usize = 0;
let draws = 0;

function randomise(vector: usize): void {
  for (let at = vector; at < vector + size * 8; at += 8)
    store<f64>(at, <f64>i32x4.extract_lane(scramble(i32x4.splat(++draws)), 0));
}

function orthonormalise(): void {
  for (let vector = vectors; vector < vectors + width * rowBytes; vector += rowBytes) {
    for (let settled = false; !settled; ) {
      const before = dot(vector, vector, paddedSize);
      for (let other = vectors; other < vector; other += rowBytes)
        blend(vector, 1, other, -dot(vector, other, paddedSize), paddedSize);
      const after = dot(vector, vector, paddedSize);
      settled = after > 1e-6 * before;
      if (after > 1e-28 * before) blend(vector, 1 / sqrt(after), vector, 0, paddedSize);
      else randomise(vector);
    }
  }
  multiply(matrix, paddedSize, paddedSize, vectors, paddedWidth, images, paddedSize);
}

/** The matrix comes without its padding, and the rest as zeros. */
export function startSubspace(
  rows: usize,
  count: usize,
  matrixAt: usize,
  singleAt: usize,
  vectorsAt: usize,
  imagesAt: usize,
  valuesAt: usize,
  workAt: usize,
): void {
  size = rows;
  width = count;
  paddedSize = (size + 3) & ~3;
  paddedWidth = (width + 3) & ~3;
  rowBytes = paddedSize * 8;
  matrix = matrixAt;
  single = singleAt;
  vectors = vectorsAt;
  images = imagesAt;
  values = valuesAt;
  work = workAt;
  draws = 0;
  for (let row = size; row-- > 0 && size < paddedSize; ) {
    memory.copy(matrix + row * rowBytes, matrix + row * size * 8, size * 8);
    memory.fill(matrix + row * rowBytes + size * 8, 0, rowBytes - size * 8);
  }
  narrow(matrix, paddedSize * paddedSize, single);
  orthonormalise();
}

export function setCell(row: usize, column: usize, value: f64): void {
  const cell = row * paddedSize + column;
  const change = value - load<f64>(matrix + cell * 8);
  store<f64>(matrix + cell * 8, value);
  store<f32>(single + cell * 4, <f32>value);
  for (let at: usize = 0; at < width * rowBytes; at += rowBytes) {
    const image = images + at + row * 8;
    store<f64>(image, load<f64>(image) + change * load<f64>(vectors + at + column * 8));
  }
}

/** From the work space. */
export function setDiagonal(): void {
  for (let i: usize = 0; i < size; i++) inline.always(setCell(i, i, load<f64>(work + i * 8)));
}

function recombine(block: usize, weights: usize): void {
  combine(block, paddedWidth, paddedSize, weights, work);
  memory.copy(block, work, paddedWidth * rowBytes);
}

export function rayleighRitz(negligible: f64): void {
  const projected = work + paddedWidth * rowBytes;
  const weights = projected + paddedWidth * paddedWidth * 8;
  multiply(vectors, paddedWidth, paddedSize, images, paddedWidth, projected, paddedWidth);
  jacobi(projected, width, paddedWidth, negligible, values, weights);
  recombine(vectors, weights);
  recombine(images, weights);
}

/** Leaves the first residuals, times `factor`, in the work space. */
function findResiduals(count: usize, factor: f64): void {
  memory.copy(work, images, count * rowBytes);
  for (let j: usize = 0; j < count; j++)
    blend(work + j * rowBytes, factor, vectors + j * rowBytes, -factor * load<f64>(values + j * 8), paddedSize);
}

export function largestResidual(count: usize): f64 {
  findResiduals(count, 1);
  let largest: f64 = 0;
  for (let at = work; at < work + count * rowBytes; at += rowBytes) largest = max(largest, dot(at, at, paddedSize));
  return sqrt(largest);
}

export function filter(low: f64, high: f64): void {
  const radius = (high - low) / 2;
  findResiduals(paddedWidth, 1 / radius);
  applyFilter(
    single,
    paddedSize,
    vectors,
    work,
    values,
    paddedWidth,
    low + radius,
    radius,
    work + paddedWidth * rowBytes,
  );
  orthonormalise();
}

/** The work space holds the factor, with `count` cells in a row. By symmetry, the cells up to the diagonal are enough. */
export function squaredDistance(count: usize): f64 {
  const columns = work + paddedWidth * rowBytes;
  const gaps = columns + paddedWidth * rowBytes;
  memory.fill(columns, 0, count * rowBytes);
  for (let i: usize = 0; i < size; i++)
    for (let k: usize = 0; k < count; k++)
      store<f64>(columns + k * rowBytes + i * 8, load<f64>(work + (i * count + k) * 8));
  let squares: f64 = 0;
  for (let i: usize = 0; i < size; i++) {
    const length = (i + 4) & ~3;
    memory.copy(gaps, matrix + i * rowBytes, length * 8);
    for (let k: usize = 0; k < count; k++)
      blend(gaps, 1, columns + k * rowBytes, -load<f64>(columns + k * rowBytes + i * 8), length);
    const own = load<f64>(gaps + i * 8);
    for (let j = i; j < length; j++) store<f64>(gaps + j * 8, 0);
    squares += 2 * dot(gaps, gaps, length) + own * own;
  }
  return squares;
}
