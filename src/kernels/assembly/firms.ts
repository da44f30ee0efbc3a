// The portfolio as twist.ts and defaults.ts share it. Each lane is one factor scenario.
import { FIRM_BYTES } from '../layout';

// A firm's vectors, which follow its record.
export const CUTOFF = 16;
export const PROBABILITY = 32;
export const TWISTED = 48;
export const FIRST_CELL = 64;
export const END_CELL = 80;
export const WRAPS = 96;
export const DEFAULTED = 112;
export const STRESSED = 128;

export let firms: usize = 0;
export let firmsEnd: usize = 0;
/** For each four firms: their cutoffs, then their loadings on each factor, in steps of the table of Φ. */
export let loadings: usize = 0;
export let factorCount = 0;
export let thresholdUnits = 0;
export let lossPerUnit: f32 = 0;
export let maxTwist: f32 = 0;

/** `count` is a multiple of four. */
export function setPortfolio(records: usize, count: i32, blocks: usize, factors: i32): void {
  firms = records;
  firmsEnd = records + <usize>count * FIRM_BYTES;
  loadings = blocks;
  factorCount = factors;
}

export function setThreshold(units: i32, unit: f32, twistLimit: f32): void {
  thresholdUnits = units;
  lossPerUnit = unit;
  maxTwist = twistLimit;
}
