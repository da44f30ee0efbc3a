import type { Results } from './results';

/** A long history is first drafted at every thirteenth date, a week of each quarter, which shows its shape in a moment. */
export const SKETCH_STEP = 13;
const LONG = 100;

export function isInSketch(position: number, dates: number): boolean {
  return dates < LONG || position % SKETCH_STEP === 0 || position === dates - 1;
}

export function isSketched({ frames }: Results): boolean {
  return frames.every((frame, t) => frame || !isInSketch(t, frames.length));
}
