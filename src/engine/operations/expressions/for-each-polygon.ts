import type { Rings, ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { ForEachPolygon } from '../../../plan/nodes/expressions';
import { matters, type Operation, type View, wholeView } from '../../model/operation';
import { isEmptyValue, type Value } from '../../model/values';
import { collectorOf } from './collectors';
import { evaluate, type OperationOf } from './evaluator';
import { movedRings, type PolygonSource, polygonSource } from './polygon-source';

/** Results are remembered for neighbourhoods of at most this many coordinates, and for this many of them. */
const [LARGEST_REMEMBERED, MOST_REMEMBERED] = [512, 20_000];
/** Two sides below this make one exact number. */
const LONGEST_BOX = 2 ** 26;

type Known = Map<string | number, Value>;

/** By expression and database unit. It outlasts a tile: a chip has few kinds of contacts, and millions of each. */
const remembered = new WeakMap<ForEachPolygon, Map<number, Known>>();

function knownResults(node: ForEachPolygon, dbu: number): Known {
  const byUnit = remembered.get(node) ?? new Map<number, Known>();
  const known = byUnit.get(dbu) ?? new Map<string | number, Value>();
  remembered.set(node, byUnit.set(dbu, known));
  return known;
}

/** An expression on some layers. Each result has its origin at the lower left corner of its primary's box. */
class Loop {
  readonly primaries: PolygonSource;
  private readonly others: PolygonSource[];
  private readonly reach: number;
  private readonly view: View;
  private readonly known: Known;

  constructor(
    private readonly node: ForEachPolygon,
    inputs: Value[],
    { grid }: View,
    private readonly operationOf: OperationOf,
  ) {
    [this.primaries, ...this.others] = inputs.map((layer, position) =>
      polygonSource(layer as Region | ShapeList, !node.apartAtCorners.includes(position)),
    );
    this.reach = grid.wholeUnits(node.reach);
    this.view = wholeView(grid);
    this.known = knownResults(node, grid.dbu);
  }

  resultOf(primary: number): Value {
    const key = this.others.length === 0 ? this.keyOfBox(primary) : undefined;
    const found = key === undefined ? undefined : this.known.get(key);
    if (found) return found;
    const parts = this.partsAround(primary);
    return this.recalled(key ?? keyOf(parts), parts);
  }

  private keyOfBox(primary: number): number | undefined {
    const { boxes } = this.primaries;
    const [width, height] = [boxes[4 * primary + 2] - boxes[4 * primary], boxes[4 * primary + 3] - boxes[4 * primary + 1]];
    const fits = width < LONGEST_BOX && height < LONGEST_BOX;
    return fits && this.primaries.isBox(primary) ? width * LONGEST_BOX + height : undefined;
  }

  private recalled(key: string | number | undefined, parts: ShapeList[]): Value {
    const { known } = this;
    const run = (): Value => evaluate(this.node.steps, parts, this.operationOf, this.view);
    if (key === undefined) return run();
    const result = known.get(key) ?? run();
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(key, result);
    return result;
  }

  private partsAround(primary: number): ShapeList[] {
    const box = this.primaries.boundsOf(primary);
    const own = this.primaries.ringsOf(primary);
    const seen = this.others.map((other, index) => {
      const near = other.near(box, this.reach).filter((polygon) => this.admits(primary, other, polygon));
      const all = near.map((polygon) => other.ringsOf(polygon));
      const itself = index + 1 === this.node.foreign ? all.findIndex((rings) => areEqual(rings, own)) : -1;
      return all.filter((_, at) => at !== itself);
    });
    return [[own], ...seen].map((all) => ({ polygons: all.map((rings) => movedRings(rings, -box.x1, -box.y1)) }));
  }

  private admits(primary: number, other: PolygonSource, polygon: number): boolean {
    const { properties } = this.node;
    if (properties === undefined) return true;
    return (this.primaries.properties?.[primary] === other.properties?.[polygon]) === (properties === 'same');
  }
}

function keyOf(parts: ShapeList[]): string | undefined {
  let size = 0;
  for (const { polygons } of parts) for (const rings of polygons) for (const ring of rings) size += ring.length;
  return size > LARGEST_REMEMBERED ? undefined : JSON.stringify(parts.map(({ polygons }) => polygons));
}

const areEqual = (a: Rings, b: Rings): boolean =>
  a.length === b.length &&
  a.every((ring, i) => ring.length === b[i].length && ring.every((value, at) => value === b[i][at]));

function forEachResult(loop: Loop, view: View, spread: number, visit: (primary: number, result: Value) => void): void {
  const { boxes, count } = loop.primaries;
  for (let primary = 0, at = 0; primary < count; primary++, at += 4) {
    if (!matters(view, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], spread)) continue;
    const result = loop.resultOf(primary);
    if (!isEmptyValue(result)) visit(primary, result);
  }
}

export const forEachPolygon = (operationOf: OperationOf): Operation<ForEachPolygon> => ({
  apply(node, inputs, view) {
    const loop = new Loop(node, inputs, view, operationOf);
    const { primaries } = loop;
    const spread = node.spread === undefined ? Infinity : view.grid.wholeUnits(node.spread);
    if (node.selects || node.kind === 'polygons') {
      const flags = new Uint8Array(primaries.count);
      forEachResult(loop, view, spread, (primary) => (flags[primary] = 1));
      return primaries.select(flags);
    }
    const collector = collectorOf(node.kind);
    forEachResult(loop, view, spread, (primary, result) => {
      const { boxes, properties } = primaries;
      collector.add(result, boxes[4 * primary], boxes[4 * primary + 1], properties?.[primary]);
    });
    return collector.finish();
  },

  tiled({ inputs, reach, spread, staysNear }, grid) {
    if (spread === undefined) return undefined;
    const hasOthers = inputs.length > 1;
    return {
      reach: Math.max(hasOthers ? grid.wholeUnits(reach) : 0, grid.wholeUnits(spread)),
      perElement: true,
      wholeOthers: hasOthers || undefined,
      staysNear,
    };
  },
});
