/** Kendall's tau-b; 0 if either series is constant. */
export function kendallTau(a: Float64Array, b: Float64Array): number {
  let balance = 0;
  let untiedA = 0;
  let untiedB = 0;
  for (let i = 1; i < a.length; i++) {
    const x = a[i];
    const y = b[i];
    for (let j = 0; j < i; j++) {
      const first = +(x > a[j]) - +(x < a[j]);
      const second = +(y > b[j]) - +(y < b[j]);
      balance += (first * second) | 0;
      untiedA += first & 1;
      untiedB += second & 1;
    }
  }
  return balance === 0 ? 0 : balance / Math.sqrt(untiedA * untiedB);
}
