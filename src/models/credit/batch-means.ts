export interface Estimate {
  value: number;
  /** The standard error. */
  error: number;
}

/** What a quantity can be divided by: the first or the second. */
export type Denominator = 0 | 1;

/** Means of several quantities over `count` independent batches, and their ratios, from the moments of `BatchSums`. */
export class BatchMeans {
  constructor(
    private readonly moments: Float64Array,
    private readonly count: number,
  ) {}

  mean(i: number, factor = 1): Estimate {
    const { moments } = this;
    const value = moments[4 * i] / this.count;
    return { value: factor * value, error: factor * this.errorOfMean(moments[4 * i + 1] - value * moments[4 * i]) };
  }

  /** With its error by the delta method. */
  ratio(i: number, over: Denominator, factor = 1): Estimate {
    const { moments } = this;
    const value = moments[4 * i] / moments[4 * over];
    const residuals =
      moments[4 * i + 1] - 2 * value * moments[4 * i + 2 + over] + value * value * moments[4 * over + 1];
    return { value: factor * value, error: (factor * this.errorOfMean(residuals) * this.count) / moments[4 * over] };
  }

  private errorOfMean(residualSquares: number): number {
    return Math.sqrt(Math.max(0, residualSquares) / (this.count - 1) / this.count);
  }
}
