// Twin: `batchSums` in models/credit/batch-sums.ts, which gives the order of the quantities.
import { BATCH } from '../layout';

function accumulate(at: usize, value: f64, denominators: v128): void {
  const both = f64x2.splat(value);
  v128.store(at, f64x2.add(v128.load(at), f64x2.replace_lane(both, 1, value * value)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(both, denominators)), 16);
}

/**
 * `outcome` is the batch's distress by scenario, then its two rows by firm. `members` lists each group's size and then
 * its firms, and `work` takes a number for each firm.
 */
export function tallyBatch(
  outcome: usize,
  losses: usize,
  firms: usize,
  members: usize,
  groups: usize,
  work: usize,
  sums: usize,
): void {
  const rows = outcome + BATCH * 4;
  let distress: f64 = 0;
  for (let at = outcome; at < rows; at += 4) distress += <f64>load<f32>(at);
  let tailLoss: f64 = 0;
  for (let i: usize = 0; i < firms; i++) {
    const own = load<f64>(losses + i * 8) * <f64>load<f32>(rows + i * 4);
    store<f64>(work + i * 8, own);
    tailLoss += own;
  }
  const denominators = f64x2.replace_lane(f64x2.splat(distress), 1, tailLoss);
  accumulate(sums, distress, denominators);
  accumulate(sums + 32, tailLoss, denominators);
  let to = sums + 64;
  for (let at = rows; at < rows + firms * 8; at += 4, to += 32)
    inline.always(accumulate(to, <f64>load<f32>(at), denominators));
  for (let group: usize = 0, at = members; group < groups; group++, to += 32) {
    const end = at + 4 + load<usize>(at) * 4;
    let loss: f64 = 0;
    for (at += 4; at < end; at += 4) loss += load<f64>(work + load<usize>(at) * 8);
    accumulate(to, loss, denominators);
  }
}
