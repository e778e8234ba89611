// One signed number of 128 bits, for the crossings of long lines far from the origin.

let high: u64 = 0;
let low: u64 = 0;
let divisorHigh: u64 = 0;
let divisorLow: u64 = 0;
let isQuotientNegative = false;

const HALF: u64 = 0xffffffff;

export function clear(): void {
  high = low = 0;
}

export function addProduct(a: i64, b: i64): void {
  const x = u64(a);
  const y = u64(b);
  const inner = (x >> 32) * (y & HALF) + (((x & HALF) * (y & HALF)) >> 32);
  const outer = (x & HALF) * (y >> 32) + (inner & HALF);
  high += (x >> 32) * (y >> 32) + (inner >> 32) + (outer >> 32) - (a < 0 ? y : 0) - (b < 0 ? x : 0);
  low += x * y;
  if (low < x * y) high++;
}

/** By 1 to 63 bits. */
export function shiftLeft(bits: u64): void {
  high = (high << bits) | (low >> (64 - bits));
  low <<= bits;
}

/** Sets the number aside for `quotient`, and clears it. It must not be 0. */
export function keepAsDivisor(): void {
  isQuotientNegative = dropSign();
  divisorHigh = high;
  divisorLow = low;
  clear();
}

/** Of the number and the divisor, correctly rounded. Both must be below 2^120. */
export function quotient(): f64 {
  if ((high | low) === 0) return 0;
  const isNegative = dropSign() !== isQuotientNegative;
  let exponent: i64 = 0;
  for (; !isBelowDivisor(); exponent++) {
    divisorHigh = (divisorHigh << 1) | (divisorLow >> 63);
    divisorLow <<= 1;
  }
  let bits: u64 = 0;
  for (; bits >> 56 === 0; exponent--) {
    shiftLeft(1);
    bits <<= 1;
    if (isBelowDivisor()) continue;
    high -= divisorHigh + u64(low < divisorLow);
    low -= divisorLow;
    bits |= 1;
  }
  // An odd last bit stands for the remainder, so that the conversion cannot mistake it for a tie.
  const size = f64(bits | u64((high | low) !== 0)) * reinterpret<f64>((1023 + exponent) << 52);
  return isNegative ? -size : size;
}

/** Whether it was negative. */
function dropSign(): bool {
  if (i64(high) >= 0) return false;
  low = ~low + 1;
  high = ~high + u64(low === 0);
  return true;
}

function isBelowDivisor(): bool {
  return high < divisorHigh || (high === divisorHigh && low < divisorLow);
}
