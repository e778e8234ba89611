import { extentAt, polygonAt, shapesIn } from '../../layout/scene/shapes';

/** The slots of the shapes in a list that repeat an earlier one, vertex by vertex. */
export function twinsIn(data: Int32Array, list: number): Set<number> {
  const count = shapesIn(data, list);
  const mask = 2 ** Math.ceil(Math.log2(2 * count)) - 1;
  // Open addressing, with each slot plus 1.
  const table = new Int32Array(mask + 1);
  const twins = new Set<number>();
  for (let slot = 0; slot < count; slot++) {
    let place = hashOfExtent(data, extentAt(data, list, slot)) & mask;
    while (table[place] !== 0 && !areEqual(data, list, table[place] - 1, slot)) place = (place + 1) & mask;
    if (table[place] === 0) table[place] = slot + 1;
    else twins.add(slot);
  }
  return twins;
}

function hashOfExtent(data: Int32Array, at: number): number {
  let hash = 0;
  for (let field = 0; field < 4; field++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[at + field], 0x9e3779b1);
  return hash ^ (hash >>> 16);
}

function areEqual(data: Int32Array, list: number, first: number, second: number): boolean {
  if (!haveSame(data, extentAt(data, list, first), extentAt(data, list, second), 4)) return false;
  const [a, b] = [polygonAt(data, list, first), polygonAt(data, list, second)];
  if (a === 0 || b === 0) return a === b;
  const length = data[a + 2] - data[a];
  return length === data[b + 2] - data[b] && haveSame(data, data[a], data[b], length);
}

function haveSame(data: Int32Array, a: number, b: number, length: number): boolean {
  for (let at = 0; at < length; at++) if (data[a + at] !== data[b + at]) return false;
  return true;
}
