export interface Estimate {
  value: number;
  /** The standard error. */
  error: number;
}

/** What a quantity can be divided by: the weight of distress, or the loss in it. */
export type Denominator = 0 | 1;

/** Means of several quantities over independent batches, and their ratios to either of two denominators. */
export class BatchMeans {
  count = 0;
  /** For each quantity: its sum, that of its squares, and those of its products with the denominators. */
  private readonly moments: Float64Array;
  /** For each denominator: its sum, and that of its squares. */
  private readonly below = new Float64Array(4);

  constructor(length: number) {
    this.moments = new Float64Array(4 * length);
  }

  add(batch: Float64Array, first: number, second: number): void {
    const { moments, below } = this;
    this.count++;
    below[0] += first;
    below[1] += first * first;
    below[2] += second;
    below[3] += second * second;
    for (let i = 0, at = 0; i < batch.length; i++, at += 4) {
      const value = batch[i];
      moments[at] += value;
      moments[at + 1] += value * value;
      moments[at + 2] += value * first;
      moments[at + 3] += value * second;
    }
  }

  mean(i: number, factor = 1): Estimate {
    const { moments } = this;
    const value = moments[4 * i] / this.count;
    return { value: factor * value, error: factor * this.errorOfMean(moments[4 * i + 1] - value * moments[4 * i]) };
  }

  /** With its error by the delta method. */
  ratio(i: number, over: Denominator, factor = 1): Estimate {
    const { moments, below } = this;
    const value = moments[4 * i] / below[2 * over];
    const residuals = moments[4 * i + 1] - 2 * value * moments[4 * i + 2 + over] + value * value * below[2 * over + 1];
    return { value: factor * value, error: (factor * this.errorOfMean(residuals) * this.count) / below[2 * over] };
  }

  private errorOfMean(residualSquares: number): number {
    return Math.sqrt(Math.max(0, residualSquares) / (this.count - 1) / this.count);
  }
}
