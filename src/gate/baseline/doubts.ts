// Placements have no names. One with a fault at a new place may be a faulty one that moved, or a sound one that broke.
import { joined, mix, mixText } from '../../support/hashing/hash';
import type { Report } from '../model';
import { rulesOnSurroundings } from '../surroundings';
import type { Lineages } from './lineage';
import type { Moves } from './moves';

/** How well it is known which placement has become which. What is `unknown` excuses nothing. */
export type Certainty = 'sure' | 'guessed' | 'unknown';

/** A violation of the baseline: a hash of it in the coordinates of a placement, and the placements that make it. */
export interface Seen {
  fault: number;
  placements: number[];
}

interface Step {
  /** Tells the fault as the step's cell holds it. */
  key: number;
  place: number;
  /** How many places that cell has left. */
  left: number;
}

/** Of the placements that have left their places, those that had each fault. The others were sound. */
export class Departures {
  private readonly faulty = new Map<number, Set<number>>();

  constructor(
    private readonly report: Report,
    private readonly lineages: Lineages,
    private readonly moves: Moves,
  ) {}

  add(seen: Seen): void {
    for (const { key, place } of this.stepsOf(seen))
      this.faulty.set(key, (this.faulty.get(key) ?? new Set()).add(place));
  }

  /** A sound placement that has left too may be the one that now has the fault. */
  certaintyOf(seen: Seen): Certainty {
    const doubtful = this.stepsOf(seen).filter(({ key, left }) => (this.faulty.get(key)?.size ?? 0) < left);
    if (doubtful.length === 0) return 'sure';
    return doubtful.every(({ place }) => this.moves.followed.has(place)) ? 'guessed' : 'unknown';
  }

  private stepsOf({ fault, placements }: Seen): Step[] {
    return placements.flatMap((placement) => this.stepsTo(placement, fault));
  }

  /** The steps of the path that have moved with others of their cell. */
  private stepsTo(placement: number, fault: number): Step[] {
    const { placements } = this.report;
    const { hasMoved, places } = this.lineages;
    const steps = [];
    let [high, low] = [Math.floor(fault / 2 ** 21), fault | 0];
    for (let at = placement; at !== 0; at = placements[at].parent ?? 0) {
      const [{ cell }, place] = [placements[at], places[at]];
      const left = this.moves.left.get(cell)?.size;
      if (!hasMoved[at]) [high, low] = [mix(high, place), mix(low, ~place)];
      else if (left) steps.push({ key: joined(mixText(high, cell), mixText(low, cell)), place, left });
    }
    return steps;
  }
}

/** Of a present violation of this rule, in a moved placement of this cell. `isOwn`: that placement holds all of it. */
export type Doubt = (cell: string, rule: string, isOwn: boolean) => Certainty;

/** A baseline of version 0.1.0 does not show sound placements. These are the signs that it had some. */
export function doubtWithoutCopies(now: Report, before: Report): Doubt {
  const soundElsewhere = new Set(now.copies?.map(({ cell }) => cell));
  const growth = now.layout.shapes - before.layout.shapes;
  const suspect = growth === 0 ? new Set<string>() : rulesOnSurroundings(now);
  // With fewer shapes, the faulty placement may have been deleted.
  return (cell, rule, isOwn) =>
    growth < 0 || suspect.has(rule) || (isOwn && soundElsewhere.has(cell)) ? 'unknown' : 'guessed';
}
