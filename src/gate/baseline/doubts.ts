// Placements have no names. One with a fault at a new place may be a faulty one that moved, or a sound one that broke.
import { decodePlaces, placesOf } from '../../findings/places/copies';
import { violationsOf } from '../lists';
import type { Report } from '../model';
import { rulesOnSurroundings } from '../surroundings';

/** Whether a violation of this rule, in a moved placement of this cell, may be that of a placement that had none. */
export type Doubt = (cell: string, rule: string) => boolean;

function setAt(sets: Map<string, Set<number>>, key: string): Set<number> {
  const set = sets.get(key) ?? new Set();
  sets.set(key, set);
  return set;
}

/** Where a report's cells are placed, and where they break which rule. */
class Census {
  private readonly byCell = new Map<string, Set<number>>();
  private readonly byRule = new Map<string, Set<number>>();

  constructor(report: Report) {
    const { placements, copies = [] } = report;
    const hashes = placesOf(placements);
    for (const { cell, places = '' } of copies) this.byCell.set(cell, new Set(decodePlaces(places)));
    placements.forEach(({ cell }, index) => setAt(this.byCell, cell).add(hashes[index]));
    for (const { rule, owner, sides } of violationsOf(report)) {
      const faulty = setAt(this.byRule, rule);
      for (const { placement } of [owner, ...sides]) {
        for (let at = placement; at !== 0; at = placements[at].parent ?? 0) faulty.add(hashes[at]);
      }
    }
  }

  /** At how many places that the other layout lacks the cell keeps the rule. */
  soundOnlyHere(cell: string, rule: string, other: Census): number {
    const [shared, faulty] = [setAt(other.byCell, cell), setAt(this.byRule, rule)];
    return [...setAt(this.byCell, cell)].filter((place) => !shared.has(place) && !faulty.has(place)).length;
  }
}

/** There is doubt where more sound placements have left than have come. Nothing is counted unless a cell has moved. */
function doubtFromCopies(now: Report, before: Report): Doubt {
  const answers = new Map<string, boolean>();
  let censuses: Census[] | undefined;
  return (cell, rule) => {
    const [present, past] = (censuses ??= [new Census(now), new Census(before)]);
    const key = `${cell}\0${rule}`;
    const answer =
      answers.get(key) ?? past.soundOnlyHere(cell, rule, present) > present.soundOnlyHere(cell, rule, past);
    answers.set(key, answer);
    return answer;
  };
}

/** A baseline of version 0.1.0 does not show sound placements. These are the signs that it had some. */
function doubtWithoutCopies(now: Report, before: Report): Doubt {
  const soundElsewhere = new Set(now.copies?.map(({ cell }) => cell));
  const suspect = now.layout.shapes === before.layout.shapes ? new Set<string>() : rulesOnSurroundings(now);
  return (cell, rule) => soundElsewhere.has(cell) || suspect.has(rule);
}

export const doubtsBetween = (now: Report, before: Report): Doubt =>
  before.copies === undefined ? doubtWithoutCopies(now, before) : doubtFromCopies(now, before);
