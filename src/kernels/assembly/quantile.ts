// Φ⁻¹ by Acklam's rational approximations, whose relative error of 1.2e-9 is far below single precision.

const CENTRE_ABOVE = memory.data<f64>([
  -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716, 2.506628277459239,
]);
const CENTRE_BELOW = memory.data<f64>([
  -54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1,
]);
const TAIL_ABOVE = memory.data<f64>([
  -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
  2.938163982698783,
]);
const TAIL_BELOW = memory.data<f64>([
  0, 0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1,
]);
const TAIL: f64 = 0.02425;

function rational(above: usize, below: usize, x: f64): f64 {
  let numerator = load<f64>(above);
  let denominator = load<f64>(below);
  for (let at: usize = 8; at < 48; at += 8) {
    numerator = numerator * x + load<f64>(above + at);
    denominator = denominator * x + load<f64>(below + at);
  }
  return numerator / denominator;
}

export function normalQuantile(probability: f64): f64 {
  const offset = probability - 0.5;
  const tail = min(probability, 1 - probability);
  if (tail >= TAIL) return offset * rational(CENTRE_ABOVE, CENTRE_BELOW, offset * offset);
  return copysign(rational(TAIL_ABOVE, TAIL_BELOW, sqrt(-2 * Math.log(tail))), offset);
}
