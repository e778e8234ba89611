// Where the cells that violations refer to are placed, with a violation or without.
import { type Layout, PLACEMENT_SIZE, PlacementField } from '../../layout/model';
import { mix, mixLength, mixText } from '../../support/hashing/hash';
import type { Copies, Placement } from '../model';

/** A place of a cell in a parent, in micrometres. */
export interface Spot {
  /** A hash of the two cells. */
  pair: number;
  orientation: number;
  x: number;
  y: number;
}

const MAX_PLACES = 10_000;
const HASH_BYTES = 4;
const SPOT_SIZE = 4;

/** A report keeps only hashes. The run that makes it also knows the numbers of each spot. */
const spotsOfCopies = new WeakMap<Copies, Float64Array>();

/** The top cell goes without its name, which may change. */
const hashOfPair = (parent: string | undefined, cell: string): number => mixText(mixText(1, parent ?? ''), cell);

const hashOfPlace = (pair: number, orientation: number, x: number, y: number): number =>
  mixLength(mixLength(mix(pair, orientation), x), y);

export const placeAt = ({ pair, orientation, x, y }: Spot, dx = 0, dy = 0): number =>
  hashOfPlace(pair, orientation, x + dx, y + dy);

export function spotOf(placements: readonly Placement[], index: number): Spot {
  const { cell, parent = 0, x, y, rotate, mirror } = placements[index];
  const pair = hashOfPair(parent === 0 ? undefined : placements[parent].cell, cell);
  return { pair, orientation: rotate / 90 + (mirror ? 4 : 0), x, y };
}

function unpacked(numbers: ArrayLike<number>): Spot[] {
  return Array.from({ length: numbers.length / SPOT_SIZE }, (_, spot) => {
    const at = SPOT_SIZE * spot;
    return { pair: numbers[at], orientation: numbers[at + 1], x: numbers[at + 2], y: numbers[at + 3] };
  });
}

/** None for those of a stored report. */
export const spotsOf = (copies: Copies): Spot[] => unpacked(spotsOfCopies.get(copies) ?? []);

/** For each placement but the top cell's, a hash of its cell, its parent cell, and its place in that. */
export function placesOf(placements: readonly Placement[]): Int32Array {
  const places = new Int32Array(placements.length);
  let last = { cell: '', parent: -1, pair: 0 };
  placements.forEach(({ cell, parent, x, y, rotate, mirror }, index) => {
    if (parent === undefined) return;
    if (cell !== last.cell || parent !== last.parent) {
      last = { cell, parent, pair: hashOfPair(parent === 0 ? undefined : placements[parent].cell, cell) };
    }
    places[index] = hashOfPlace(last.pair, rotate / 90 + (mirror ? 4 : 0), x, y);
  });
  return places;
}

export function decodePlaces(places: string): number[] {
  const bytes = Buffer.from(places, 'base64');
  return Array.from({ length: Math.floor(bytes.length / HASH_BYTES) }, (_, at) => bytes.readInt32LE(HASH_BYTES * at));
}

function encodePlaces(places: readonly number[]): string {
  const bytes = Buffer.alloc(HASH_BYTES * places.length);
  Int32Array.from(places)
    .sort()
    .forEach((place, at) => bytes.writeInt32LE(place, HASH_BYTES * at));
  return bytes.toString('base64');
}

/** By cell, how often the top cell holds it. */
function flatCounts({ cells }: Layout, top: number): Float64Array {
  const counts = new Float64Array(cells.length);
  counts[top] = 1;
  for (let index = top; index >= 0; index--) {
    const { placements } = cells[index];
    for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
      const copies = placements[at + PlacementField.columns] * placements[at + PlacementField.rows];
      counts[placements[at + PlacementField.cell]] += counts[index] * copies;
    }
  }
  return counts;
}

const areTooMany = (spots: readonly number[]): boolean => spots.length > SPOT_SIZE * MAX_PLACES;

function addSpots(spots: number[], pair: number, record: Int32Array, dbu: number): void {
  const { orientation, x, y, columns, rows, columnStepX, columnStepY, rowStepX, rowStepY } = PlacementField;
  for (let row = 0; row < record[rows]; row++) {
    for (let column = 0; column < record[columns]; column++) {
      const atX = record[x] + column * record[columnStepX] + row * record[rowStepX];
      const atY = record[y] + column * record[columnStepY] + row * record[rowStepY];
      spots.push(pair, record[orientation], atX * dbu, atY * dbu);
      if (areTooMany(spots)) return;
    }
  }
}

/** Those cells of `listed` that the layout also places elsewhere, by name. */
export function copiesOf(layout: Layout, top: number, listed: readonly Placement[]): Copies[] {
  if (listed.length < 2) return [];
  const counts = flatCounts(layout, top);
  const unlisted = new Map<string, number>();
  for (const { cell } of listed) unlisted.set(cell, (unlisted.get(cell) ?? 0) - 1);
  layout.cells.forEach(({ name, kind }, index) => {
    const count = unlisted.get(name);
    if (count !== undefined && kind !== 'repetition') unlisted.set(name, count + counts[index]);
  });
  const byName = new Map([...unlisted].flatMap(([name, count]) => (count > 0 ? [[name, [] as number[]]] : [])));
  const byIndex = layout.cells.map(({ name, kind }) => (kind === 'repetition' ? undefined : byName.get(name)));

  layout.cells.forEach(({ name, placements }, parent) => {
    const pairs: number[] = [];
    for (let at = 0; counts[parent] > 0 && at < placements.length; at += PLACEMENT_SIZE) {
      const cell = placements[at + PlacementField.cell];
      const spots = byIndex[cell];
      if (!spots || areTooMany(spots)) continue;
      pairs[cell] ??= hashOfPair(parent === top ? undefined : name, layout.cells[cell].name);
      addSpots(spots, pairs[cell], placements.subarray(at, at + PLACEMENT_SIZE), layout.dbu);
    }
  });
  return [...byName]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([cell, spots]) => {
      if (areTooMany(spots)) return { cell };
      const copies = { cell, places: encodePlaces(unpacked(spots).map((spot) => placeAt(spot))) };
      spotsOfCopies.set(copies, Float64Array.from(spots));
      return copies;
    });
}
