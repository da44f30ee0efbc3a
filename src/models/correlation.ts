/** What is left of a constant series' sum of squares after centring is rounding error of this relative size. */
const FLAT = 1e-12;

function pearson(x: Float64Array, y: Float64Array, minimumOverlap: number): number {
  let [n, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t < x.length; t++) {
    if (Number.isNaN(x[t]) || Number.isNaN(y[t])) continue;
    n++;
    sumX += x[t];
    sumY += y[t];
    sumXX += x[t] * x[t];
    sumYY += y[t] * y[t];
    sumXY += x[t] * y[t];
  }
  const spreadX = sumXX - (sumX * sumX) / n;
  const spreadY = sumYY - (sumY * sumY) / n;
  if (!(n >= minimumOverlap && spreadX > FLAT * sumXX && spreadY > FLAT * sumYY)) return Number.NaN;
  return Math.max(-1, Math.min(1, (sumXY - (sumX * sumY) / n) / Math.sqrt(spreadX * spreadY)));
}

/** Pearson correlations over each pair's common observations; NaN where they are too few or one series is flat. */
export function pairwiseCorrelations(series: Float64Array[], minimumOverlap: number): Float64Array {
  const size = series.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    matrix[i * size + i] = 1;
    for (let j = 0; j < i; j++)
      matrix[i * size + j] = matrix[j * size + i] = pearson(series[i], series[j], minimumOverlap);
  }
  return matrix;
}

/** Each series' mean known correlation with the others. */
export function meanCorrelations(matrix: Float64Array, size: number): Float64Array {
  const means = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let total = 0;
    let count = 0;
    for (let j = 0; j < size; j++) {
      const cell = matrix[i * size + j];
      if (j === i || Number.isNaN(cell)) continue;
      total += cell;
      count++;
    }
    means[i] = total / count;
  }
  return means;
}
