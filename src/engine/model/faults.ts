import type { Bounds } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import type { Region } from '../../geometry/region/region';
import type { NodeId } from '../../plan/plan';
import { Column } from '../../support/column';
import type { Edge, Marker, Statement } from '../result';

/** What few faults have. */
interface Particulars {
  /** The shapes at fault, where the check looks at them as drawn. */
  shapes?: ShapeHint[];
  net?: FaultNet;
  /** The pair of edges that a marker of another kind was made of. */
  pair?: Marker;
}

/** What many faults have in common. */
export interface Verdict extends Statement {
  /** Shapes far from the marker take part, so it is the top cell's: no waiver of the cell at the marker may hide it. */
  ofWholeChip?: true;
  /** Where a rule has several layers of markers: the one that this is of. */
  node?: NodeId;
  /** The layers between whose edges it was measured, where the rule does not name them. */
  edges?: readonly NodeId[];
}

/** A violation as a check finds it: in database units and the top cell's coordinates, but for `measured` and `limit`. */
export interface Fault extends Verdict, Particulars {
  marker: Marker;
}

/** The net of a fault, or the two nets that it lies between. Faults on one net may share the object. */
export interface FaultNet {
  boxes: Bounds[];
  /** The longest box of the conductor that there is too much of. */
  longest?: Bounds;
  /** Where a text names the net: its polygons on each conductor that has labels. */
  labelled: { textLayer: string; region: Region }[];
  /** In place of that: the name of each net, if it has one. */
  names?: (string | undefined)[];
}

export interface NetProbe extends Point {
  conductor: number;
}

/** Lets the nets at a rule's markers be looked up. Conductors go by their index. */
export interface NetQuery {
  conductors: readonly NodeId[];
  /** Absent where the rules do not say. */
  labels?: { conductor: number; textLayer: string }[];
  /** Those that a marker's first and second edge can belong to. */
  marked: [number[], number[]];
  /** Whether a marker that is a polygon is one of a conductor. */
  marksConductor?: boolean;
  /** Numbers that are equal for points on one net. Undefined for a point that misses its conductor. */
  find(probes: readonly NetProbe[]): Promise<(number | undefined)[]>;
}

/** Tells a drawn shape: the `rank`th of those with that extent. */
export interface ShapeHint {
  bounds: Bounds;
  rank: number;
}

export interface Found {
  faults: Faults;
  /** How many more there are, where a flood was only counted. */
  unlisted?: number;
  nets?: NetQuery;
  /** Density rules only. */
  windows?: { bounds: Bounds; value: number }[];
}

const Kind = { edgePair: 0, edge: 1, point: 2, polygon: 3 } as const;
const [START, KIND, VERDICT, ROW_SIZE] = [0, 1, 2, 3];
const NO_PARTICULARS: Particulars = {};
const extent = new Float64Array(4);

const areAlike = (a: Verdict, b: Verdict): boolean =>
  a.message === b.message &&
  a.measured === b.measured &&
  a.limit === b.limit &&
  a.unit === b.unit &&
  a.relation === b.relation &&
  a.source === b.source &&
  a.ofWholeChip === b.ofWholeChip &&
  a.node === b.node &&
  a.edges === b.edges;

const unchanged = (value: number): number => value;

/** The faults of one rule, of which there may be millions, as columns of numbers. Equal words are kept once. */
export class Faults implements Iterable<Fault> {
  length = 0;
  /** A row for each fault, and the start of one more. */
  private readonly rows = new Column(Int32Array);
  /** The markers' coordinates. A polygon has the count of each ring's numbers before them. */
  private readonly numbers = new Column(Float64Array);
  private readonly verdicts: Verdict[] = [];
  private readonly byMessage = new Map<string, number>();
  private readonly particulars = new Map<number, Particulars>();

  constructor(faults: Iterable<Fault> = []) {
    this.rows.push(0);
    for (const fault of faults) this.add(fault.marker, fault);
  }

  /** Takes the items one by one, so that their faults never exist side by side as objects. */
  static from<Item>(items: Iterable<Item>, faultOf: (item: Item) => Fault): Faults {
    const faults = new Faults();
    for (const item of items) {
      const fault = faultOf(item);
      faults.add(fault.marker, fault);
    }
    return faults;
  }

  add(marker: Marker, facts: Omit<Fault, 'marker'>): void {
    const { shapes, net, pair } = facts;
    if (shapes || net || pair) this.particulars.set(this.length, { shapes, net, pair });
    this.pack(marker);
    this.rows.push(Kind[marker.kind]);
    this.rows.push(this.numberOf(facts));
    this.rows.push(this.numbers.length);
    this.length++;
  }

  verdictAt(index: number): Verdict {
    return this.verdicts[this.rows.values[ROW_SIZE * index + VERDICT]];
  }

  particularsAt(index: number): Particulars {
    return (this.particulars.size > 0 && this.particulars.get(index)) || NO_PARTICULARS;
  }

  setNet(index: number, net: FaultNet): void {
    this.particulars.set(index, { ...this.particularsAt(index), net });
  }

  /** A new object each time. */
  markerAt(index: number, scale = unchanged): Marker {
    const rows = this.rows.values;
    const numbers = this.numbers.values;
    const row = ROW_SIZE * index;
    const at = rows[row + START];
    switch (rows[row + KIND]) {
      case Kind.edgePair:
        return {
          kind: 'edgePair',
          first: edgeAt(numbers, at, scale),
          second: edgeAt(numbers, at + 4, scale),
          way: edgeAt(numbers, at + 8, scale),
        };
      case Kind.edge:
        return { kind: 'edge', edge: edgeAt(numbers, at, scale) };
      case Kind.point:
        return { kind: 'point', x: scale(numbers[at]), y: scale(numbers[at + 1]) };
      default:
        return { kind: 'polygon', rings: ringsAt(numbers, at, rows[row + ROW_SIZE + START], scale) };
    }
  }

  /** x1, y1, x2, y2 of the marker, in an array that the next call overwrites. */
  extentAt(index: number): Float64Array {
    const rows = this.rows.values;
    const numbers = this.numbers.values;
    const kind = rows[ROW_SIZE * index + KIND];
    const start = rows[ROW_SIZE * index + START];
    const end = rows[ROW_SIZE * (index + 1) + START];
    extent[0] = extent[1] = Infinity;
    extent[2] = extent[3] = -Infinity;
    if (kind !== Kind.polygon) extendBy(numbers, start, kind === Kind.edgePair ? start + 8 : end);
    else for (let at = start; at < end; at += numbers[at] + 1) extendBy(numbers, at + 1, at + 1 + numbers[at]);
    return extent;
  }

  boundsAt(index: number): Bounds {
    const box = this.extentAt(index);
    return { x1: box[0], y1: box[1], x2: box[2], y2: box[3] };
  }

  /** Makes the second edge of a pair the first. */
  swapEdges(index: number): void {
    const { first, second, way } = this.markerAt(index) as Marker & { kind: 'edgePair' };
    this.numbers.values.set(
      [...second, ...first, way[2], way[3], way[0], way[1]],
      this.rows.values[ROW_SIZE * index + START],
    );
  }

  filter(keeps: (index: number) => boolean): Faults {
    const kept = new Faults();
    for (let index = 0; index < this.length; index++) {
      if (keeps(index)) kept.add(this.markerAt(index), { ...this.verdictAt(index), ...this.particularsAt(index) });
    }
    return kept;
  }

  *[Symbol.iterator](): Iterator<Fault> {
    for (let index = 0; index < this.length; index++) {
      yield { ...this.verdictAt(index), ...this.particularsAt(index), marker: this.markerAt(index) };
    }
  }

  private pack(marker: Marker): void {
    const { numbers } = this;
    if (marker.kind === 'edgePair') {
      numbers.pushAll(marker.first);
      numbers.pushAll(marker.second);
      numbers.pushAll(marker.way);
    } else if (marker.kind === 'edge') numbers.pushAll(marker.edge);
    else if (marker.kind === 'point') numbers.pushAll([marker.x, marker.y]);
    else {
      for (const ring of marker.rings) {
        numbers.push(ring.length);
        numbers.pushAll(ring);
      }
    }
  }

  private numberOf(verdict: Verdict): number {
    const latest = this.verdicts.length - 1;
    if (latest >= 0 && areAlike(this.verdicts[latest], verdict)) return latest;
    const { message, measured, limit, unit, relation, source, ofWholeChip, node, edges } = verdict;
    const known = this.byMessage.get(message);
    if (known !== undefined && areAlike(this.verdicts[known], verdict)) return known;
    this.byMessage.set(message, this.verdicts.length);
    return this.verdicts.push({ message, measured, limit, unit, relation, source, ofWholeChip, node, edges }) - 1;
  }
}

function edgeAt(numbers: Float64Array, at: number, scale: (value: number) => number): Edge {
  return [scale(numbers[at]), scale(numbers[at + 1]), scale(numbers[at + 2]), scale(numbers[at + 3])];
}

function ringsAt(numbers: Float64Array, start: number, end: number, scale: (value: number) => number): number[][] {
  const rings: number[][] = [];
  for (let at = start; at < end; at += numbers[at] + 1) {
    const ring: number[] = [];
    for (let i = 1; i <= numbers[at]; i++) ring.push(scale(numbers[at + i]));
    rings.push(ring);
  }
  return rings;
}

function extendBy(numbers: Float64Array, start: number, end: number): void {
  for (let at = start; at < end; at += 2) {
    const x = numbers[at];
    const y = numbers[at + 1];
    if (x < extent[0]) extent[0] = x;
    if (y < extent[1]) extent[1] = y;
    if (x > extent[2]) extent[2] = x;
    if (y > extent[3]) extent[3] = y;
  }
}
