// Which places of a cell have been left, and where those placements can be followed to.
import { decodePlaces, placeAt, placesOf, type Spot, spotOf, spotsOf } from '../../findings/places/copies';
import { groupBy } from '../../support/group';
import { occupancyOf, type Placed } from './lineage';

export interface Moves {
  /** The earlier places that are empty now, by cell. Only for cells with several, since one cannot be mistaken. */
  left: Map<string, Set<number>>;
  /** Where all of those have moved by one step: for the old and the new place of each, the old one. */
  followed: Map<number, number>;
}

const byCell = ({ placements }: Placed): Map<string, number[]> =>
  groupBy([...placements.keys()].slice(1), (index) => placements[index].cell);

/** The step that leads from each of the places that were left to one of the spots. `first` is one of those places. */
function commonStep(first: Spot, left: ReadonlySet<number>, arrived: readonly Spot[]): [number, number] | undefined {
  if (arrived.length !== left.size) return undefined;
  const end = arrived.find(
    ({ pair, orientation, x, y }) =>
      pair === first.pair &&
      orientation === first.orientation &&
      arrived.every((spot) => left.has(placeAt(spot, first.x - x, first.y - y))),
  );
  return end && [end.x - first.x, end.y - first.y];
}

export function movesBetween(now: Placed, before: Placed): Moves {
  const moves: Moves = { left: new Map(), followed: new Map() };
  const [isThere, wasThere] = [occupancyOf(now), occupancyOf(before)];
  const [copiesNow, copiesBefore] = [now, before].map(({ copies = [] }) => new Map(copies.map((it) => [it.cell, it])));
  const [places, listedNow] = [placesOf(before.placements), byCell(now)];
  for (const [cell, listed] of byCell(before)) {
    const all = listed.map((index) => places[index]).concat(decodePlaces(copiesBefore.get(cell)?.places ?? ''));
    const left = new Set(all.filter((place) => !isThere(cell, place)));
    if (left.size < 2) continue;
    moves.left.set(cell, left);
    const first = listed.find((index) => left.has(places[index]));
    // Without any such list, the baseline does not show all places.
    if (first === undefined || before.copies === undefined) continue;
    const copies = copiesNow.get(cell);
    const spots = copies ? spotsOf(copies) : (listedNow.get(cell) ?? []).map((index) => spotOf(now.placements, index));
    const arrived = [...new Map(spots.map((spot) => [placeAt(spot), spot]))].filter(
      ([place]) => !wasThere(cell, place),
    );
    const step = commonStep(
      spotOf(before.placements, first),
      left,
      arrived.map(([, spot]) => spot),
    );
    if (!step) continue;
    for (const [place, spot] of arrived) {
      const origin = placeAt(spot, -step[0], -step[1]);
      moves.followed.set(place, origin).set(origin, origin);
    }
  }
  return moves;
}
