import { Found } from '../edge-layers/bands';
import { boxGap, meets } from '../edge-layers/grid-lines';
import type { Outlines, Owners } from '../edge-layers/outlines';
import { type EdgePairs, PAIR_SIZE } from '../lists/edge-pairs';
import { measurePair, writePair } from '../pair-layers/pair-list';
import { newCorners, writeCorners } from '../pair-layers/quadrangle';
import { QuadList } from '../quads/quad-list';
import { copyOf } from '../quads/workspace';
import { type CandidateSink, findCandidates } from './candidates';
import { closeParts } from './close-parts';
import { allowsProjection, type DistanceRule } from './rule';
import { Shields } from './shields';
import { cutToTrusted, FULL_SIGHT, isSlantedAndCut, reachesZone, seesBox, type Sight } from './sight';

export interface FoundPairs extends EdgePairs {
  /** For each pair, the numbers of its first and its second edge. `Outlines.owners` tells their polygons. */
  edges: Int32Array;
}

/** KLayout's distance checks. With a `sight` it gives the pairs that reach the zone, or undefined if one is in doubt. */
export function checkDistances(first: Outlines, second: Outlines | undefined, rule: DistanceRule): FoundPairs;
export function checkDistances(
  first: Outlines,
  second: Outlines | undefined,
  rule: DistanceRule,
  sight: Sight,
): FoundPairs | undefined;
export function checkDistances(
  first: Outlines,
  second: Outlines | undefined,
  rule: DistanceRule,
  sight = FULL_SIGHT,
): FoundPairs | undefined {
  const check = new Check(first, second, rule, sight);
  if (!first.edges.isEmpty && !second?.edges.isEmpty) findCandidates(first.edges, second?.edges, rule, check);
  return check.isInDoubt ? undefined : check.result();
}

const [NO, MAYBE, YES] = [0, 1, 2];
type Answer = number;

/** They keep their memory from one check to the next. */
const [foundEnds, foundEdges] = [new QuadList(), new Found()];

class Check implements CandidateSink {
  readonly pair = new Int32Array(PAIR_SIZE);
  isInDoubt = false;
  private readonly box = new Int32Array(4);
  private readonly corners = newCorners();
  private readonly ownShields?: Shields;
  private readonly otherShields?: Shields;
  /** Whether both edges must be of one polygon (YES), or of two (NO). */
  private readonly sameOwner?: Answer;
  private owners?: Owners;
  /** By edge of the first layer: whether one of the second runs along all of it. */
  private twins?: Uint8Array;

  constructor(
    private readonly first: Outlines,
    private readonly second: Outlines | undefined,
    private readonly rule: DistanceRule,
    private readonly sight: Sight,
  ) {
    foundEnds.length = foundEdges.count = 0;
    if (!first.owners) return;
    if (rule.shielded) this.ownShields = new Shields(first.edges);
    if (rule.shielded && second) this.otherShields = new Shields(second.edges);
    if (rule.relation === 'width' || rule.relation === 'notch') this.sameOwner = YES;
    if (rule.relation === 'isolated') this.sameOwner = NO;
  }

  get mindsShields(): boolean {
    return this.ownShields !== undefined;
  }

  parallel(a: number, b: number, projection: number, isClear: boolean): void {
    if (!this.matters()) return;
    const { rule } = this;
    if (seesBox(this.sight, this.box)) {
      if (!isClear && this.isShieldedAtFirst(a)) return;
      return this.judge(a, b, allowsProjection(rule, projection) ? YES : NO, false, isClear);
    }
    const seen = cutToTrusted(this.sight, this.pair);
    const isSure = seen >= rule.minProjection && rule.maxProjection === Infinity;
    this.judge(a, b, seen >= rule.maxProjection ? NO : isSure ? YES : MAYBE, true);
  }

  readonly other = (a: number, b: number): void => {
    const [edgeA, edgeB] = [this.first.edges.segment(a), (this.second ?? this.first).edges.segment(b)];
    // How a slanted edge rounds, and how long it lies across from another, depends on ends that are out of sight.
    const isUnsure = isSlantedAndCut(this.sight, edgeA) || isSlantedAndCut(this.sight, edgeB);
    const { rule } = this;
    const widest = isUnsure ? { ...rule, limit: rule.limit + 1, minProjection: 0, maxProjection: Infinity } : rule;
    const parts = closeParts(edgeA, edgeB, widest);
    if (!parts) return;
    writePair(this.pair, 0, ...parts);
    if (!this.matters()) return;
    const isCut = !seesBox(this.sight, this.box);
    this.judge(a, b, isUnsure || isCut ? MAYBE : YES, isCut);
  };

  result(): FoundPairs {
    const isSymmetric = !this.second && this.first.owners !== undefined;
    const symmetric = new Uint8Array(foundEdges.count >> 1).fill(isSymmetric ? 1 : 0);
    return {
      coordinates: copyOf(foundEnds.view()),
      symmetric,
      edges: copyOf(foundEdges.items.subarray(0, foundEdges.count)),
    };
  }

  private judge(a: number, b: number, isClose: Answer, isCut: boolean, isClear = false): void {
    if (isClose === NO) return;
    const shielded = isClear && !this.hasLooseNear() ? NO : this.isShielded(a, b);
    if (shielded === YES && !isCut) return;
    const same = this.sameOwner === undefined ? undefined : this.shareOwner(a, b);
    if (same !== this.sameOwner && same !== MAYBE) return;
    if (isClose === MAYBE || shielded !== NO || same === MAYBE) this.isInDoubt = true;
    const { pair } = this;
    foundEnds.push(pair[0], pair[1], pair[2], pair[3]);
    foundEnds.push(pair[4], pair[5], pair[6], pair[7]);
    foundEdges.add(a);
    foundEdges.add(b);
  }

  /** Fill is checked against a layer that includes it. Each of its edges then has a twin there, which shields it. */
  private isShieldedAtFirst(a: number): boolean {
    const { pair, otherShields } = this;
    const hasGap = pair[1] === pair[3] ? pair[0] !== pair[2] && pair[1] !== pair[5] : pair[0] !== pair[4];
    if (!otherShields || !hasGap) return false;
    const twins = (this.twins ??= new Uint8Array(this.first.edges.count).fill(MAYBE));
    if (twins[a] === MAYBE) twins[a] = otherShields.runAlong(this.first.edges.segment(a)) ? YES : NO;
    return twins[a] === YES;
  }

  private hasLooseNear(): boolean {
    return Boolean(this.ownShields?.hasLooseIn(this.box)) || Boolean(this.otherShields?.hasLooseIn(this.box));
  }

  /** Of the first layer, only a polygon's own edges shield, unless the check is between that layer's polygons. */
  private isShielded(a: number, b: number): Answer {
    const { ownShields, otherShields, corners, second } = this;
    if (!ownShields) return NO;
    writeCorners(this.pair, 0, corners);
    if (otherShields && second) {
      const { items, count } = otherShields.across(corners, b, -1);
      for (let i = 0; i < count; i++) if (this.mayShield(a, b, second, items[i])) return YES;
    }
    const { items, count } = ownShields.across(corners, a, second ? -1 : b);
    let answer = NO;
    for (let i = 0; i < count && answer !== YES; i++) {
      if (this.mayShield(a, b, this.first, items[i])) answer = Math.max(answer, this.ownerAllows(a, b, items[i]));
    }
    return answer;
  }

  /** KLayout looks only at edges near one of the pair's own. */
  private mayShield(a: number, b: number, layer: Outlines, shield: number): boolean {
    const { first, second = first, rule } = this;
    const edge = layer.edges.segment(shield);
    return boxGap(edge, first.edges.segment(a)) < rule.limit || boxGap(edge, second.edges.segment(b)) < rule.limit;
  }

  private ownerAllows(a: number, b: number, shield: number): Answer {
    if (!this.second && this.sameOwner !== YES) return YES;
    const { edges, touchJoins } = this.first;
    // Within one layer, an edge of b's polygon settles it too: if that is not a's, there is no pair at all.
    const holders = this.second ? [a] : [a, b];
    if (touchJoins && holders.some((edge) => meets(edges.segment(edge), edges.segment(shield)))) return YES;
    return Math.max(...holders.map((edge) => this.shareOwner(edge, shield)));
  }

  /** Two polygons that both leave the view may be one. */
  private shareOwner(a: number, b: number): Answer {
    const owners = (this.owners ??= this.first.owners?.());
    if (!owners || owners.ofEdge[a] === owners.ofEdge[b]) return YES;
    const { boxes, ofEdge } = owners;
    return seesBox(this.sight, boxes, 4 * ofEdge[a]) || seesBox(this.sight, boxes, 4 * ofEdge[b]) ? NO : MAYBE;
  }

  /** Leaves the pair's box in `box`. */
  private matters(): boolean {
    measurePair(this.pair, 0, this.box);
    return reachesZone(this.sight, this.box);
  }
}
