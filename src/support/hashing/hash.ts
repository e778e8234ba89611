/** Stirs a 32-bit value into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  let mixed = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) ^ value;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

export function mixText(hash: number, text: string): number {
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return mix(hash, text.length);
}

/** Not a half: a triangle's area on the grid is often half a millionth, and noise would round it either way. */
const ROUNDING = 0.5137;

/** A length counts in millionths: far finer than any database unit, and coarser than the rounding of a transform. */
export function mixLength(hash: number, length: number): number {
  const steps = Math.floor(length * 1e6 + ROUNDING);
  return mix(hash, (steps | 0) ^ Math.imul(Math.floor(steps / 2 ** 32), 0x27d4eb2f));
}

/** Two hashes as one number of 53 bits. */
export const joined = (high: number, low: number): number => (high >>> 0) * 2 ** 21 + (low >>> 11);
