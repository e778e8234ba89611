// Inputs for the geometry library. Their density is the same at every size, so the output grows as the input does.
import { seededRandom } from './random.mjs';

export const sideFor = (count) => Math.round(1000 * Math.sqrt(count));

function records(count, stride, make) {
  const random = seededRandom(count + stride);
  const array = new Int32Array(count * stride);
  for (let i = 0; i < count; i++) array.set(make(random, sideFor(count), i), i * stride);
  return array;
}

export const points = (count) => records(count, 2, (random, side) => [random(side), random(side)]);

function scattered(count, size) {
  return records(count, 4, (random, side) => {
    const [x, y, [width, height]] = [random(side), random(side), size(random)];
    return [x, y, x + width, y + height];
  });
}

export const boxes = (count) => scattered(count, (random) => [1 + random(1000), 1 + random(1000)]);
export const horizontals = (count) => scattered(count, (random) => [1 + random(2000), 0]);
export const verticals = (count) => scattered(count + 1, (random) => [0, 1 + random(2000)]);
export const slanted = (count) => scattered(count, (random) => [1 + random(1000), random(2000) - 1000]);

/** Like a routed layer: wires on tracks in both directions, with coordinates shared everywhere. */
export function wires(count) {
  return records(count, 4, (random, side) => {
    const [x, y] = [200 * random(side / 200), 200 * random(side / 200)];
    const length = 200 * (1 + random(random(20) === 0 ? 100 : 8));
    return random(2) === 0 ? [x, y, x + length, y + 100] : [x, y, x + 100, y + length];
  });
}

/** Large boxes, most of which a sweep line meets at once. */
export function heapedBoxes(count) {
  return records(count, 4, (random, side) => {
    const half = side >> 1;
    return [random(half), random(half), half + random(half), half + random(half)];
  });
}

/** One slanted segment in each square of a grid, so that none cross. */
export function apartSegments(count) {
  const columns = Math.ceil(Math.sqrt(count));
  return records(count, 4, (random, _, i) => {
    const end = () => [1000 * (i % columns) + random(999), 1000 * Math.floor(i / columns) + random(999)];
    return [...end(), ...end()];
  });
}

/** A polygon with ragged teeth, half of whose edges a sweep line meets at once. */
export const comb = (count) =>
  records(count, 2, (random, _, i) =>
    i < count - 2 ? [i % 2 === 0 ? random(99) : 900 + random(99), 9 * i] : [-9, i % 2 === count % 2 ? 9 * i : 0],
  );
