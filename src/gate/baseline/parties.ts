// The violations of the two reports, as they look from the placements that hold them.
import { sidesByBlame } from '../../findings/culprit';
import type { Violation } from '../../findings/model';
import { type Shape, shapeIn } from '../../findings/places/frame';
import { joined, mix, mixText } from '../../support/hashing/hash';
import type { JudgedList } from '../judged-list';
import { violationsOf } from '../lists';
import type { Report } from '../model';
import { fingerprintOf } from '../same-fault';
import { type Certainty, Departures, type Doubt, doubtWithoutCopies, type Seen } from './doubts';
import { type Lineages, lineagesOf } from './lineage';
import type { Moves } from './moves';

/**
 * The placement in whose coordinates two violations are compared, the cells that both must name, and further
 * placements that must be the same in both.
 */
export type Frame = (violation: Violation) => { placement: number; cells: string; others?: number[] } | undefined;

export const inOwner: Frame = ({ owner }) => ({ placement: owner.placement, cells: owner.cell });

/** For a violation that stayed where it was while its cell was renamed or flattened. */
export const inTopCell: Frame = () => ({ placement: 0, cells: '' });

/** For a violation between two cells, or a cell and a wire, that were moved together. */
export const besidePlacedSide: Frame = (violation) => {
  const { owner } = violation;
  // Earlier reports list no contributors, and have the sides in another order.
  const sides = sidesByBlame(violation).filter(({ contributes }) => !contributes);
  const placed = sides.find(({ placement }) => placement !== owner.placement);
  const cells = [owner, ...sides].map(({ cell }) => cell).join('\0');
  return placed && { placement: placed.placement, cells, others: sides.map(({ placement }) => placement) };
};

/** A violation in a frame. Only those of one family can be partners. */
export interface View {
  rule: string;
  family: number;
  shape: Shape;
}

/** One of the two reports. */
export abstract class Party {
  readonly violations: JudgedList;
  /** Those that have no partner yet, ascending. */
  open: Int32Array;
  /** Those that could not be looked for where their placement may have gone, or come from. */
  readonly doubted: Uint8Array;
  protected readonly lineages: Lineages;
  private last = { rule: '', cells: '', hashes: [0, 0] };

  constructor(
    protected readonly report: Report,
    other: Report,
    protected readonly moves: Moves,
  ) {
    this.violations = violationsOf(report);
    this.open = new Int32Array(this.violations.length).map((_, index) => index);
    this.doubted = new Uint8Array(this.violations.length);
    this.lineages = lineagesOf(report, other, moves.followed);
  }

  abstract certaintyOf(frame: Frame, violation: Violation): Certainty;

  viewOf(frame: Frame, index: number): View | undefined {
    const violation = this.violations.at(index);
    const place = frame(violation);
    if (!place) return undefined;
    const [{ rule }, { cells, placement, others = [] }] = [violation, place];
    if (placement !== 0 && this.certaintyOf(frame, violation) === 'unknown') {
      this.doubted[index] = 1;
      return undefined;
    }
    let [high, low] = this.hashesOf(rule, cells);
    for (const each of [placement, ...others]) {
      const lineage = this.lineages.hashes[each];
      [high, low] = [mix(high, Math.floor(lineage / 2 ** 21)), mix(low, lineage | 0)];
    }
    return { rule, family: joined(high, low), shape: shapeIn(this.report.placements, placement, violation) };
  }

  protected hashesOf(rule: string, cells: string): number[] {
    if (rule !== this.last.rule || cells !== this.last.cells) {
      this.last = { rule, cells, hashes: [1, 2].map((seed) => mixText(mixText(seed, rule), cells)) };
    }
    return this.last.hashes;
  }
}

export class Present extends Party {
  private readonly doubt?: Doubt;

  constructor(report: Report, before: Report, moves: Moves) {
    super(report, before, moves);
    if (before.copies === undefined) this.doubt = doubtWithoutCopies(report, before);
  }

  certaintyOf(frame: Frame, violation: Violation): Certainty {
    const { placements } = this.report;
    let certainty: Certainty = 'sure';
    if (!this.doubt) return certainty;
    for (
      let at = frame(violation)?.placement ?? 0;
      at !== 0 && certainty !== 'unknown';
      at = placements[at].parent ?? 0
    ) {
      if (this.lineages.hasMoved[at]) certainty = this.doubt(placements[at].cell, violation.rule, frame === inOwner);
    }
    return certainty;
  }
}

export class Past extends Party {
  private readonly departures = new Map<Frame, Departures>();

  certaintyOf(frame: Frame, violation: Violation): Certainty {
    const seen = this.moves.left.size > 0 && this.seen(frame, violation);
    return seen ? this.departuresIn(frame).certaintyOf(seen) : 'sure';
  }

  private seen(frame: Frame, violation: Violation): Seen | undefined {
    const { placement = 0, cells = '', others = [] } = frame(violation) ?? {};
    if (placement === 0) return undefined;
    const [high, low] = this.hashesOf(violation.rule, cells);
    return {
      fault: fingerprintOf(joined(high, low), shapeIn(this.report.placements, placement, violation)),
      placements: [placement, ...others],
    };
  }

  private departuresIn(frame: Frame): Departures {
    let departures = this.departures.get(frame);
    if (departures) return departures;
    this.departures.set(frame, (departures = new Departures(this.report, this.lineages, this.moves)));
    for (const violation of this.violations) {
      const seen = this.seen(frame, violation);
      if (seen) departures.add(seen);
    }
    return departures;
  }
}
