const SIGN = 1 << 31;

/** Compares two points of signed 32-bit coordinates along the Z curve, in which y has the higher bit of each pair. */
export function compareZOrder(ax: number, ay: number, bx: number, by: number): number {
  return Math.clz32(ay ^ by) <= Math.clz32(ax ^ bx) ? ay - by : ax - bx;
}

/** Puts a zero bit before each of the low 16 bits. */
function spread(bits: number): number {
  bits &= 0xffff;
  bits = (bits | (bits << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** Undoes `spread`. */
function squeeze(bits: number): number {
  bits &= 0x55555555;
  bits = (bits | (bits >>> 1)) & 0x33333333;
  bits = (bits | (bits >>> 2)) & 0x0f0f0f0f;
  bits = (bits | (bits >>> 4)) & 0x00ff00ff;
  return (bits | (bits >>> 8)) & 0xffff;
}

/** The low 16 bits of x and y, interleaved to an unsigned 32-bit number. */
export function interleave16(x: number, y: number): number {
  return (spread(x) | (spread(y) << 1)) >>> 0;
}

/** A point's place on the Z curve, from 0 to 2^64 - 1. Keys are ordered as `compareZOrder` orders their points. */
export function zOrderKey(x: number, y: number): bigint {
  const upper = interleave16((x ^ SIGN) >>> 16, (y ^ SIGN) >>> 16);
  return (BigInt(upper) << 32n) | BigInt(interleave16(x, y));
}

/** The point that has this `zOrderKey`. */
export function zOrderPoint(key: bigint): [x: number, y: number] {
  const upper = Number(key >> 32n);
  const lower = Number(key & 0xffffffffn);
  const coordinate = (shift: number): number => ((squeeze(upper >>> shift) << 16) | squeeze(lower >>> shift)) ^ SIGN;
  return [coordinate(0), coordinate(1)];
}
