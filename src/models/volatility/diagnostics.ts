import { exp } from '../../numerics/elementary';
import { dot, sum } from '../../numerics/vectors';

/** Even, for which the chi-square tail is a finite sum. */
const LJUNG_BOX_LAGS = 10;

/** The p-value of Ljung and Box's (1978) test for autocorrelation, with as many degrees of freedom as lags. */
export function ljungBoxP(series: Float64Array): number {
  const days = series.length;
  const mean = sum(series) / days;
  const centred = series.map((value) => value - mean);
  const variation = dot(centred, centred);
  let half = 0;
  for (let lag = 1; lag <= LJUNG_BOX_LAGS; lag++) {
    const autocorrelation = dot(centred.subarray(lag), centred) / variation;
    half += (days * (days + 2) * autocorrelation * autocorrelation) / (days - lag) / 2;
  }
  let tail = 0;
  for (let k = 0, term = exp(-half); k < LJUNG_BOX_LAGS / 2; k++, term *= half / k) tail += term;
  return tail;
}
