/** Stands in where the dataset has no risk-free rate. */
export const FALLBACK_RATE = 0.02;
export const NO_RATE = 'The dataset has no risk-free rate, so 2% is used.';

/** In one, for spreads, which a dataset holds in basis points. */
export const BASIS_POINTS = 10_000;
