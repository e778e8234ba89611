// Pairs each violation with the one that it was in the baseline. No earlier violation is used twice, so a further
// placement of a faulty cell finds no partner.
import { boxFinder, touch } from '../../findings/places/box-finder';
import type { Shape } from '../../findings/places/frame';
import { groupBy } from '../../support/group';
import type { Report } from '../model';
import {
  type Change,
  changeOf,
  exactFingerprintOf,
  fingerprintOf,
  hasGrownBetter,
  mayWorsenByShrinking,
} from '../same-fault';
import { movesBetween } from './moves';
import { besidePlacedSide, type Frame, inOwner, inTopCell, type Party, Past, Present, type View } from './parties';
import { Stacks } from './stacks';

/** Picks the stack of equal earlier violations from which a present one takes its partner. */
type Chooser = (view: View) => number | undefined;

type Key = (view: View) => number;

const keyOf: Key = ({ family, shape }) => fingerprintOf(family, shape);
const exactKeyOf: Key = ({ family, shape }) => exactFingerprintOf(family, shape);

/** A present violation, and the earlier one that it was. */
export interface Pair {
  index: number;
  partner: number;
  change: Change;
  /** It may also be that of another placement, and nothing can tell. */
  isGuess: boolean;
}

class Matching {
  readonly now: Party;
  readonly before: Party;
  private readonly dbu: number;
  private readonly mayGuess: boolean;
  private readonly mustBeEqual: ReturnType<typeof mayWorsenByShrinking>;

  constructor(
    now: Report,
    before: Report,
    private readonly onPair: (pair: Pair) => void,
  ) {
    const moves = movesBetween(now, before);
    [this.now, this.before] = [new Present(now, before, moves), new Past(before, now, moves)];
    this.mayGuess = before.copies === undefined || moves.followed.size > 0;
    this.mustBeEqual = mayWorsenByShrinking(now);
    this.dbu = Math.min(now.layout.dbu, before.layout.dbu);
  }

  pairEqual(frame: Frame, key: Key): void {
    if (!this.isDone) this.pair(frame, 'same', this.stack(frame, key), key);
  }

  pairTouching(frame: Frame, change: Change): void {
    if (this.isDone) return;
    const samples: (Omit<View, 'rule'> & { key: number })[] = [];
    const stacks = this.stack(frame, keyOf, ({ family, shape: { bbox, marker, measured, limit } }, key) =>
      samples.push({ family, key, shape: { bbox, marker, measured, limit } }),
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
  private stack(frame: Frame, keyFor: Key, onStack?: (view: View, key: number) => void): Stacks {
    const { open, violations } = this.before;
    const stacks = new Stacks(open.length, violations.length);
    for (let at = open.length - 1; at >= 0; at--) {
      const view = this.before.viewOf(frame, open[at]);
      if (!view) continue;
      const key = keyFor(view);
      if (stacks.push(key, open[at])) onStack?.(view, key);
    }
    return stacks;
  }

  private isGuess(frame: Frame, index: number, partner: number): boolean {
    const [now, before] = [this.now.violations.at(index), this.before.violations.at(partner)];
    if (now.bbox.every((side, at) => side === before.bbox[at])) return false;
    return this.now.certaintyOf(frame, now) === 'guessed' || this.before.certaintyOf(frame, before) === 'guessed';
  }

  private pair(frame: Frame, change: Change, stacks: Stacks, choose: Chooser): void {
    const isTaken = new Uint8Array(this.before.violations.length);
    this.now.open = this.now.open.filter((index) => {
      const view = this.now.viewOf(frame, index);
      const key = view && choose(view);
      const partner = key === undefined ? undefined : stacks.pop(key);
      if (partner === undefined) return true;
      isTaken[partner] = 1;
      this.onPair({ index, partner, change, isGuess: this.mayGuess && this.isGuess(frame, index, partner) });
      return false;
    });
    this.before.open = this.before.open.filter((index) => !isTaken[index]);
  }
}

export interface LeftOver {
  /** The indices of the earlier violations that have no partner. */
  earlier: Int32Array;
  /** The rules of those among them whose placements could not be told from sound ones. */
  doubtedRules: Set<string>;
}

export function matchViolations(now: Report, before: Report, onPair: (pair: Pair) => void): LeftOver {
  const matching = new Matching(now, before, onPair);
  const hasScripts = now.rules.some(({ check }) => check === 'output');
  for (const key of hasScripts ? [exactKeyOf, keyOf] : [keyOf]) {
    for (const frame of [inOwner, inTopCell, besidePlacedSide]) matching.pairEqual(frame, key);
  }
  for (const change of ['same', 'worse'] as const) {
    for (const frame of [inOwner, inTopCell]) matching.pairTouching(frame, change);
  }
  const { open, doubted, violations } = matching.before;
  const lost = open.filter((index) => doubted[index] === 1);
  return { earlier: open, doubtedRules: new Set(Array.from(lost, (index) => violations.ruleAt(index))) };
}
