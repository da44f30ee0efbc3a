export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function norm(vector: ArrayLike<number>): number {
  return Math.sqrt(dot(vector, vector));
}

export function addScaled(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

export function scale(target: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] *= factor;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** NaN if no value is known. */
export function meanOfKnown(values: ArrayLike<number>): number {
  let total = 0;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    total += values[i];
    count++;
  }
  return total / count;
}

export function missing(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

/** Views of one array, which are far cheaper to make than as many small arrays. */
export function chunksOf(values: Float64Array, length: number): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let at = 0; at < values.length; at += length) rows.push(values.subarray(at, at + length));
  return rows;
}

export function combination(vectors: Float64Array[], weights: ArrayLike<number>): Float64Array {
  const result = new Float64Array(vectors[0].length);
  for (let k = 0; k < vectors.length; k++) if (weights[k] !== 0) addScaled(result, weights[k], vectors[k]);
  return result;
}
