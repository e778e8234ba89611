import fc from 'fast-check';
import { compareZOrder, zOrderKey, zOrderPoint } from '../../src/geometry/z-order';
import { MIN, onSomeGrid, point, segment } from './arbitraries';

function keyBitByBit(x: number, y: number) {
  const [xBits, yBits] = [x, y].map((value) => (value - MIN).toString(2).padStart(32, '0'));
  return BigInt(`0b${[...yBits].map((bit, i) => bit + xBits[i]).join('')}`);
}

test('a key interleaves the bits, and gives its point back', () => {
  fc.assert(
    fc.property(onSomeGrid(point), ([x, y]) => {
      expect(zOrderKey(x, y)).toBe(keyBitByBit(x, y));
      expect(zOrderPoint(zOrderKey(x, y))).toEqual([x, y]);
    }),
  );
});

test('points compare as their keys do', () => {
  fc.assert(
    fc.property(onSomeGrid(segment), ([ax, ay, bx, by]) => {
      const expected = Math.sign(Number(keyBitByBit(ax, ay) - keyBitByBit(bx, by)));
      expect(Math.sign(compareZOrder(ax, ay, bx, by))).toBe(expected);
    }),
  );
});
