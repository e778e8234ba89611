import type { Rings, ShapeList } from '../../../geometry/lists/shape-list';
import type { ExpressionStep } from '../../../plan/nodes/expressions';
import type { PlanNode } from '../../../plan/plan';
import type { Step } from '../../model/step';
import type { Value } from '../../model/values';
import type { Builder } from '../../program/builder';
import { isEmptyLayer, toolsFor } from '../../stored/kinds';
import { PolygonTile } from './polygon-tile';

/** Results are remembered for neighbourhoods of at most this many coordinates, and for this many of them. */
const [LARGEST_REMEMBERED, MOST_REMEMBERED] = [512, 20_000];
/** Two sides below this make one exact number. */
const LONGEST_BOX = 2 ** 26;

/** Null where the expression yields nothing. */
export type Yield = Value | null;

/** An expression, ready to run. It remembers its results: a chip has few kinds of contacts, and millions of each. */
export class Expression {
  private readonly result: Step<Value>;
  private readonly known = new Map<string | number, Yield>();

  constructor(
    private readonly builder: Builder,
    steps: ExpressionStep[],
  ) {
    this.result = builder.nested(steps as PlanNode[]).node(steps.length - 1);
  }

  /** For a box at the origin, where the expression reads nothing else. */
  ofBox(width: number, height: number): Yield {
    const key = width < LONGEST_BOX && height < LONGEST_BOX ? width * LONGEST_BOX + height : undefined;
    const known = key === undefined ? undefined : this.known.get(key);
    return known === undefined ? this.run(key, [[[[0, 0, width, 0, width, height, 0, height]]]]) : known;
  }

  /** For the polygons that a primary sees of each input. */
  of(parts: Rings[][]): Yield {
    const key = sizeOf(parts) > LARGEST_REMEMBERED ? undefined : JSON.stringify(parts);
    const known = key === undefined ? undefined : this.known.get(key);
    return known === undefined ? this.run(key, parts) : known;
  }

  private run(key: string | number | undefined, parts: Rings[][]): Yield {
    const lists = parts.map((polygons): ShapeList => ({ polygons }));
    const value = new PolygonTile(this.builder.setup.scene, lists).get(this.result);
    const { kind } = this.result;
    // A copy, since the kernels' memory is taken back when a tile is done.
    const result = isEmptyLayer(kind, value) ? null : toolsFor(kind).moved(value, 0, 0);
    if (this.known.size >= MOST_REMEMBERED) this.known.clear();
    if (key !== undefined) this.known.set(key, result);
    return result;
  }
}

function sizeOf(parts: Rings[][]): number {
  let size = 0;
  for (const polygons of parts) for (const rings of polygons) for (const ring of rings) size += ring.length;
  return size;
}
