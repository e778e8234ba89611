import type { Bounds } from '../bounds';
import { Found } from '../edge-layers/bands';
import { boxGap, type Edge, meets } from '../edge-layers/grid-lines';
import type { Outlines } from '../edge-layers/outlines';
import { type EdgePairs, PAIR_SIZE } from '../lists/edge-pairs';
import { measurePair, writePair } from '../pair-layers/pair-list';
import { newCorners, writeCorners } from '../pair-layers/quadrangle';
import { QuadList } from '../quads/quad-list';
import { copyOf } from '../quads/workspace';
import { type CandidateSink, findCandidates } from './candidates';
import { closeParts } from './close-parts';
import { allowsProjection, type DistanceRule } from './rule';
import { Shields } from './shields';

/** A part of a layout. The edges are right within `trusted`, which lies more than the limit around `zone`. */
export interface Sight {
  zone: Bounds;
  trusted: Bounds;
}

export interface FoundPairs extends EdgePairs {
  /** For each pair, the numbers of its first and its second edge. `Outlines.owners` tells their polygons. */
  edges: Int32Array;
}

export interface CheckOptions {
  /** Asked with two edge numbers. The second is of the second layer, if there is one. */
  accepts?: (first: number, second: number) => boolean;
  /** Whether an edge of the second layer, or of the only one, may shield a pair with that first edge. */
  mayShield?: (first: number, shield: number) => boolean;
  /** Where only a part is seen. The result then holds the pairs that reach the zone. */
  sight?: Sight;
}

/** KLayout's distance checks. Undefined only with a `sight` that leaves some pair in doubt. */
export function checkDistances(
  first: Outlines,
  second: Outlines | undefined,
  rule: DistanceRule,
  options: CheckOptions = {},
): FoundPairs | undefined {
  const check = new Check(first, second, rule, options);
  if (!first.edges.isEmpty && !second?.edges.isEmpty) findCandidates(first.edges, second?.edges, rule, check);
  return check.isInDoubt ? undefined : check.result();
}

const [NO, MAYBE, YES] = [0, 1, 2];
type Answer = number;

const isInside = ({ x1, y1, x2, y2 }: Bounds, box: ArrayLike<number>, at: number): boolean =>
  box[at] > x1 && box[at + 1] > y1 && box[at + 2] < x2 && box[at + 3] < y2;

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
  private ownerOf?: Int32Array;

  constructor(
    private readonly first: Outlines,
    private readonly second: Outlines | undefined,
    private readonly rule: DistanceRule,
    private readonly options: CheckOptions,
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
    if (!this.reachesZone()) return;
    const { rule } = this;
    if (this.isWhole()) return this.judge(a, b, allowsProjection(rule, projection) ? YES : NO, false, isClear);
    const seen = this.cutToTrusted();
    const isSure = seen >= rule.minProjection && rule.maxProjection === Infinity;
    this.judge(a, b, seen >= rule.maxProjection ? NO : isSure ? YES : MAYBE, true);
  }

  readonly other = (a: number, b: number): void => {
    const [edgeA, edgeB] = [this.first.edges.segment(a), (this.second ?? this.first).edges.segment(b)];
    // How a slanted edge rounds, and how long it lies across from another, depends on ends that are out of sight.
    const isUnsure = this.isUnsure(edgeA) || this.isUnsure(edgeB);
    const { rule } = this;
    const widest = isUnsure ? { ...rule, limit: rule.limit + 1, minProjection: 0, maxProjection: Infinity } : rule;
    const parts = closeParts(edgeA, edgeB, widest);
    if (!parts) return;
    writePair(this.pair, 0, ...parts);
    if (!this.reachesZone()) return;
    const isCut = !this.isWhole();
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
    if (isClose === NO || this.options.accepts?.(a, b) === false) return;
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

  private mayShield(a: number, b: number, layer: Outlines, shield: number): boolean {
    const { first, second = first, rule } = this;
    if (layer === second && this.options.mayShield?.(a, shield) === false) return false;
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
    const ownerOf = (this.ownerOf ??= this.first.owners!().ofEdge);
    if (ownerOf[a] === ownerOf[b]) return YES;
    const trusted = this.options.sight?.trusted;
    const { boxes } = this.first.owners!();
    return !trusted || isInside(trusted, boxes, 4 * ownerOf[a]) || isInside(trusted, boxes, 4 * ownerOf[b])
      ? NO
      : MAYBE;
  }

  private reachesZone(): boolean {
    const zone = this.options.sight?.zone;
    const { box } = this;
    measurePair(this.pair, 0, box);
    return !zone || (box[0] <= zone.x2 && box[1] <= zone.y2 && box[2] >= zone.x1 && box[3] >= zone.y1);
  }

  /** Of the pair that `reachesZone` has measured. */
  private isWhole(): boolean {
    const trusted = this.options.sight?.trusted;
    return !trusted || isInside(trusted, this.box, 0);
  }

  private isUnsure({ x1, y1, x2, y2 }: Edge): boolean {
    const trusted = this.options.sight?.trusted;
    if (!trusted || x1 === x2 || y1 === y2) return false;
    return !isInside(trusted, [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)], 0);
  }

  /** Shortens a parallel pair to what is known of it. Returns how far its edges then lie across from each other. */
  private cutToTrusted(): number {
    const { pair } = this;
    const { x1, y1, x2, y2 } = this.options.sight!.trusted;
    const { min, max } = Math;
    for (let at = 0; at < PAIR_SIZE; at += 2) {
      pair[at] = min(max(pair[at], x1), x2);
      pair[at + 1] = min(max(pair[at + 1], y1), y2);
    }
    const shared = (at: number): number =>
      min(max(pair[at], pair[at + 2]), max(pair[at + 4], pair[at + 6])) -
      max(min(pair[at], pair[at + 2]), min(pair[at + 4], pair[at + 6]));
    return max(0, shared(0), shared(1));
  }
}
