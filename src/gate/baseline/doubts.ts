// Placements have no names. One with a fault at a new place may be a faulty one that moved, or a sound one that broke.
import { decodePlaces, placesOf } from '../../findings/places/copies';
import type { Report } from '../model';
import { rulesOnSurroundings } from '../surroundings';

/** Whether a violation of this rule, in a moved placement of this cell, may be that of a placement that had none. */
export type Doubt = (cell: string, rule: string) => boolean;

/** By cell, the places at which it has no violation, and all places that the report knows. */
function placesIn({ placements, copies = [] }: Report): { sound: Map<string, number[]>; all: Set<number> } {
  const all = new Set(placesOf(placements));
  const sound = new Map(
    copies.map(({ cell, places = '' }) => [cell, decodePlaces(places).filter((place) => !all.has(place))]),
  );
  for (const places of sound.values()) for (const place of places) all.add(place);
  return { sound, all };
}

/** The cells of which more sound placements have left than have come. */
function cellsThatLostSoundPlacements(now: Report, before: Report): Set<string> {
  if (!before.copies?.length) return new Set();
  const [present, past] = [placesIn(now), placesIn(before)];
  const lacking = (all: Set<number>, places: number[] = []): number => places.filter((place) => !all.has(place)).length;
  const hasLost = (cell: string): boolean =>
    lacking(present.all, past.sound.get(cell)) > lacking(past.all, present.sound.get(cell));
  return new Set([...past.sound.keys()].filter(hasLost));
}

/** A baseline of version 0.1.0 does not show sound placements. These are the signs that it had some. */
function doubtWithoutCopies(now: Report, before: Report): Doubt {
  const soundElsewhere = new Set(now.copies?.map(({ cell }) => cell));
  const suspect = now.layout.shapes === before.layout.shapes ? new Set<string>() : rulesOnSurroundings(now);
  return (cell, rule) => soundElsewhere.has(cell) || suspect.has(rule);
}

export function doubtsBetween(now: Report, before: Report): Doubt {
  if (before.copies === undefined) return doubtWithoutCopies(now, before);
  const cells = cellsThatLostSoundPlacements(now, before);
  return (cell) => cells.has(cell);
}
