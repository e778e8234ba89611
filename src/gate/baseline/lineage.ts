// Which placements of two reports can be one and the same.
import { decodePlaces, placesOf } from '../../findings/places/copies';
import type { Report } from '../model';
import { joined, mix } from '../../support/hashing/hash';

export type Placed = Pick<Report, 'placements' | 'copies'>;

function includes(sorted: Int32Array, value: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

/** Tells whether a report's layout has a cell at a place. Where it kept no places, the cell may be anywhere. */
export function occupancyOf({ placements, copies = [] }: Placed): (cell: string, place: number) => boolean {
  const everywhere = new Set(copies.filter(({ places }) => places === undefined).map(({ cell }) => cell));
  const unlisted = copies.flatMap(({ places = '' }) => decodePlaces(places));
  const all = new Int32Array(placements.length + unlisted.length);
  all.set(placesOf(placements));
  all.set(unlisted, placements.length);
  all.sort();
  return (cell, place) => everywhere.has(cell) || includes(all, place);
}

export interface Lineages {
  hashes: Float64Array;
  /** 1 where the placement's own step is one that the other layout lacks. */
  hasMoved: Uint8Array;
  places: Int32Array;
}

/**
 * For each placement of `report`, a hash of the steps of its path that the other layout has too. A step that only one
 * side has is a move, and is left out. So a placement that moved has the lineage of the one that it was, and two
 * that both stayed never have the same. A step that is in `followed` counts as the place that it gives there.
 */
export function lineagesOf(report: Placed, other: Placed, followed: ReadonlyMap<number, number>): Lineages {
  const hasStayed = occupancyOf(other);
  const places = placesOf(report.placements);
  const [hashes, hasMoved] = [new Float64Array(places.length), new Uint8Array(places.length)];
  report.placements.forEach(({ cell, parent }, index) => {
    if (parent === undefined) return;
    const [above, place] = [hashes[parent], followed.get(places[index]) ?? places[index]];
    const [high, low] = [Math.floor(above / 2 ** 21), above % 2 ** 21];
    hasMoved[index] = hasStayed(cell, places[index]) ? 0 : 1;
    const isLost = hasMoved[index] && !followed.has(places[index]);
    hashes[index] = isLost ? above : joined(mix(high, place), mix(mix(low, place), high));
  });
  return { hashes, hasMoved, places };
}
