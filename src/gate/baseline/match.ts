// Pairs each violation with the one that it was in the baseline. No earlier violation is used twice, so a further
// placement of a faulty cell finds no partner.
import { sidesByBlame } from '../../findings/culprit';
import type { Violation } from '../../findings/model';
import { boxFinder, touch } from '../../findings/places/box-finder';
import { type Shape, shapeIn } from '../../findings/places/frame';
import { groupBy } from '../../support/group';
import { joined, mix, mixText } from '../../support/hashing/hash';
import type { JudgedList } from '../judged-list';
import { violationsOf } from '../lists';
import type { Report } from '../model';
import { type Change, changeOf, fingerprintOf, hasGrownBetter, mayWorsenByShrinking } from '../same-fault';
import { type Doubt, doubtsBetween } from './doubts';
import { type Lineages, lineagesOf } from './lineage';
import { Stacks } from './stacks';

/**
 * The placement in whose coordinates two violations are compared, the cells that both must name, and further
 * placements that must be the same in both.
 */
type Frame = (violation: Violation) => { placement: number; cells: string; others?: number[] } | undefined;

const inOwner: Frame = ({ owner }) => ({ placement: owner.placement, cells: owner.cell });

/** For a violation that stayed where it was while its cell was renamed or flattened. */
const inTopCell: Frame = () => ({ placement: 0, cells: '' });

/** For a violation between two cells, or a cell and a wire, that were moved together. */
const besidePlacedSide: Frame = (violation) => {
  const { owner } = violation;
  // Earlier reports list no contributors, and have the sides in another order.
  const sides = sidesByBlame(violation).filter(({ contributes }) => !contributes);
  const placed = sides.find(({ placement }) => placement !== owner.placement);
  const cells = [owner, ...sides].map(({ cell }) => cell).join('\0');
  return placed && { placement: placed.placement, cells, others: sides.map(({ placement }) => placement) };
};

/** A violation in a frame. Only those of one family can be partners. */
interface View {
  rule: string;
  family: number;
  shape: Shape;
}

/** One of the two reports. */
class Party {
  readonly violations: JudgedList;
  /** Those that have no partner yet, ascending. */
  open: Int32Array;
  private readonly lineages: Lineages;
  private last = { rule: '', cells: '', hashes: [0, 0] };

  constructor(
    private readonly report: Report,
    other: Report,
    private readonly isInDoubt: Doubt = () => false,
  ) {
    this.violations = violationsOf(report);
    this.open = new Int32Array(this.violations.length).map((_, index) => index);
    this.lineages = lineagesOf(report, other);
  }

  viewOf(frame: Frame, index: number): View | undefined {
    const violation = this.violations.at(index);
    const place = frame(violation);
    if (!place) return undefined;
    const [{ rule }, { cells, placement, others = [] }] = [violation, place];
    if (frame === inOwner && this.mayBeAnother(placement, rule)) return undefined;
    if (rule !== this.last.rule || cells !== this.last.cells) {
      this.last = { rule, cells, hashes: [1, 2].map((seed) => mixText(mixText(seed, rule), cells)) };
    }
    let [high, low] = this.last.hashes;
    for (const each of [placement, ...others]) {
      const lineage = this.lineages.hashes[each];
      [high, low] = [mix(high, Math.floor(lineage / 2 ** 21)), mix(low, lineage | 0)];
    }
    return { rule, family: joined(high, low), shape: shapeIn(this.report.placements, placement, violation) };
  }

  /** Whether a step of the placement's path has moved, and cannot be told from a placement that was sound. */
  private mayBeAnother(placement: number, rule: string): boolean {
    const { placements } = this.report;
    for (let at = placement; at !== 0; at = placements[at].parent ?? 0) {
      if (this.lineages.hasMoved[at] && this.isInDoubt(placements[at].cell, rule)) return true;
    }
    return false;
  }
}

/** Picks the stack of equal earlier violations from which a present one takes its partner. */
type Chooser = (view: View) => number | undefined;

const keyOf = ({ family, shape }: View): number => fingerprintOf(family, shape);

class Matching {
  readonly now: Party;
  readonly before: Party;
  private readonly dbu: number;
  private readonly mustBeEqual: ReturnType<typeof mayWorsenByShrinking>;

  constructor(
    now: Report,
    before: Report,
    private readonly onPair: (index: number, partner: number, change: Change) => void,
  ) {
    [this.now, this.before] = [new Party(now, before, doubtsBetween(now, before)), new Party(before, now)];
    this.mustBeEqual = mayWorsenByShrinking(now);
    this.dbu = Math.min(now.layout.dbu, before.layout.dbu);
  }

  pairEqual(frame: Frame): void {
    if (!this.isDone) this.pair(frame, 'same', this.stack(frame), keyOf);
  }

  pairTouching(frame: Frame, change: Change): void {
    if (this.isDone) return;
    const samples: (Omit<View, 'rule'> & { key: number })[] = [];
    const stacks = this.stack(frame, ({ family, shape: { bbox, marker, measured } }, key) =>
      samples.push({ family, key, shape: { bbox, marker, measured } }),
    );
    const families = groupBy(samples.reverse(), ({ family }) => family);
    const finders = new Map<number, ReturnType<typeof boxFinder<(typeof samples)[number]>>>();
    this.pair(frame, change, stacks, ({ rule, family, shape }) => {
      const mustGrow = change === 'same' && this.mustBeEqual(rule, shape.marker);
      const fits = (before: Shape): boolean =>
        mustGrow ? hasGrownBetter(shape, before, this.dbu) : changeOf(shape, before, this.dbu) === change;
      const members = families.get(family);
      if (members && members.length > 1 && !finders.has(family)) {
        finders.set(
          family,
          boxFinder(members, (member) => member.shape.bbox, this.dbu),
        );
      }
      const near =
        finders.get(family)?.(shape.bbox) ?? members?.filter((member) => touch(member.shape.bbox, shape.bbox));
      return near?.find((sample) => stacks.has(sample.key) && fits(sample.shape))?.key;
    });
  }

  private get isDone(): boolean {
    return this.now.open.length === 0 || this.before.open.length === 0;
  }

  /** The open earlier violations in stacks of equal ones, each with its first on top. */
  private stack(frame: Frame, onStack?: (view: View, key: number) => void): Stacks {
    const { open, violations } = this.before;
    const stacks = new Stacks(open.length, violations.length);
    for (let at = open.length - 1; at >= 0; at--) {
      const view = this.before.viewOf(frame, open[at]);
      if (!view) continue;
      const key = keyOf(view);
      if (stacks.push(key, open[at])) onStack?.(view, key);
    }
    return stacks;
  }

  private pair(frame: Frame, change: Change, stacks: Stacks, choose: Chooser): void {
    const isTaken = new Uint8Array(this.before.violations.length);
    this.now.open = this.now.open.filter((index) => {
      const view = this.now.viewOf(frame, index);
      const key = view && choose(view);
      const partner = key === undefined ? undefined : stacks.pop(key);
      if (partner === undefined) return true;
      isTaken[partner] = 1;
      this.onPair(index, partner, change);
      return false;
    });
    this.before.open = this.before.open.filter((index) => !isTaken[index]);
  }
}

/** Calls `onPair` with the indices of each pair. Gives those of the earlier violations that are left over. */
export function matchViolations(
  now: Report,
  before: Report,
  onPair: (index: number, partner: number, change: Change) => void,
): Int32Array {
  const matching = new Matching(now, before, onPair);
  for (const frame of [inOwner, inTopCell, besidePlacedSide]) matching.pairEqual(frame);
  for (const change of ['same', 'worse'] as const) {
    for (const frame of [inOwner, inTopCell]) matching.pairTouching(frame, change);
  }
  return matching.before.open;
}
