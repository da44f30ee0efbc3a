import { normalQuantile } from './normal';

/** The golden-ratio step of a Weyl sequence on 32 bits. */
export const WEYL_STEP = 0x9e3779b9;

/** A bijective scrambler of 32 bits, with the constants of Wellons's lowbias32. */
export function scramble(bits: number): number {
  const first = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return second ^ (second >>> 16);
}

/** The key of a named stream. Naming streams keeps each one's numbers fixed when others come or go. */
export function streamKey(seed: number, ...names: (string | number)[]): number {
  const name = names.join('\u0000');
  let key = scramble(seed + WEYL_STEP);
  for (let i = 0; i < name.length; i++) key = scramble(key + WEYL_STEP + name.charCodeAt(i));
  return key;
}

/** Counter-based, so that a kernel can reach any draw of a stream directly. */
export function randomBits(key: number, counter: number): number {
  return scramble(scramble(counter + WEYL_STEP) ^ key);
}

export interface RandomStream {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

export function randomStream(seed: number, ...names: (string | number)[]): RandomStream {
  const key = streamKey(seed, ...names);
  let counter = 0;
  const uniform = (): number => ((randomBits(key, scramble(key + counter++)) >>> 0) + 0.5) / 0x1_0000_0000;
  return { uniform, normal: () => normalQuantile(uniform()) };
}
