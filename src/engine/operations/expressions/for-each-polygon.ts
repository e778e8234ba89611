import { type PolygonSource, polygonSource } from '../../../geometry/lists/polygon-source';
import { movedRings, type Rings, type ShapeList } from '../../../geometry/lists/shape-list';
import type { Region } from '../../../geometry/region/region';
import type { ExpressionStep, ForEachPolygon } from '../../../plan/nodes/expressions';
import type { Grid } from '../../model/grid';
import { matters, type Operation, type TiledForm, type View } from '../../model/operation';
import type { Value } from '../../model/values';
import { applied } from '../../program/applied';
import type { StepMaker } from '../../program/builder';
import { collectorOf } from './collectors';
import { Expression, type Yield } from './expression';

/** An expression on some layers. Each result has its origin at the lower left corner of its primary's box. */
class Loop {
  readonly primaries: PolygonSource;
  private readonly others: PolygonSource[];
  private readonly reach: number;

  constructor(
    private readonly node: ForEachPolygon,
    private readonly expression: Expression,
    inputs: Value[],
    private readonly view: View,
  ) {
    [this.primaries, ...this.others] = inputs.map((layer, position) =>
      polygonSource(layer as Region | ShapeList, !node.apartAtCorners.includes(position)),
    );
    this.reach = view.grid.wholeUnits(node.reach);
  }

  forEachResult(visit: (primary: number, result: Value) => void): void {
    const { node, view } = this;
    const { boxes, count } = this.primaries;
    const spread = node.spread === undefined ? Infinity : view.grid.wholeUnits(node.spread);
    for (let primary = 0, at = 0; primary < count; primary++, at += 4) {
      if (!matters(view, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], spread)) continue;
      const result =
        this.others.length === 0 && this.primaries.isBox(primary)
          ? this.expression.ofBox(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1])
          : this.resultOf(primary);
      if (result) visit(primary, result);
    }
  }

  private resultOf(primary: number): Yield {
    const box = this.primaries.boundsOf(primary);
    const own = this.primaries.ringsOf(primary);
    const seen = this.others.map((other, index) => {
      const near = other.near(box, this.reach).filter((polygon) => this.admits(primary, other, polygon));
      const all = near.sort((a, b) => a - b).map((polygon) => other.ringsOf(polygon));
      const itself = index + 1 === this.node.foreign ? all.findIndex((rings) => areEqual(rings, own)) : -1;
      return all.filter((_, at) => at !== itself);
    });
    return this.expression.of([[own], ...seen].map((all) => all.map((rings) => movedRings(rings, -box.x1, -box.y1))));
  }

  private admits(primary: number, other: PolygonSource, polygon: number): boolean {
    const { properties } = this.node;
    if (properties === undefined) return true;
    return (this.primaries.properties?.[primary] === other.properties?.[polygon]) === (properties === 'same');
  }
}

const areEqual = (a: Rings, b: Rings): boolean =>
  a.length === b.length &&
  a.every((ring, i) => ring.length === b[i].length && ring.every((value, at) => value === b[i][at]));

function resultsOf(node: ForEachPolygon, loop: Loop): Value {
  const { primaries } = loop;
  if (node.selects || node.kind === 'polygons') {
    const flags = new Uint8Array(primaries.count);
    loop.forEachResult((primary) => (flags[primary] = 1));
    return primaries.select(flags);
  }
  const { boxes, properties } = primaries;
  const collector = collectorOf(node.kind);
  loop.forEachResult((primary, result) =>
    collector.add(result, boxes[4 * primary], boxes[4 * primary + 1], properties?.[primary]),
  );
  return collector.finish();
}

const UNITING = new Set(['or', 'xor', 'join', 'choose']);
const CONFINING = new Set(['and', 'commonShapes', 'distanceCheck']);

/** A primary also sees a ring around it, however far away. That matters where such a polygon is counted by itself. */
function mindsFarOthers(steps: ExpressionStep[]): boolean {
  const holdsFar: boolean[] = [];
  for (const step of steps) {
    const far = step.inputs.map((input) => holdsFar[input]);
    if (far[0] && (step.op === 'withTotal' || step.op === 'choose')) return true;
    if ('position' in step) holdsFar.push(step.position !== 0);
    else if (UNITING.has(step.op)) holdsFar.push(far.includes(true));
    else holdsFar.push(CONFINING.has(step.op) ? far.every(Boolean) : far[0]);
  }
  return holdsFar[steps.length - 1];
}

function tiledForm({ inputs, steps, reach, spread, staysNear }: ForEachPolygon, grid: Grid): TiledForm | undefined {
  if (spread === undefined) return undefined;
  const hasOthers = inputs.length > 1;
  return {
    reach: Math.max(hasOthers ? grid.wholeUnits(reach) : 0, grid.wholeUnits(spread)),
    perElement: true,
    wholeOthers: hasOthers || undefined,
    staysNear: hasOthers && mindsFarOthers(steps) ? undefined : staysNear,
  };
}

export const forEachPolygon: StepMaker<ForEachPolygon> = (builder, node) => {
  const inputs = node.inputs.map((input) => builder.node(input));
  if (builder.isEmpty(inputs[0])) return builder.emptyOf(node.kind);
  const expression = new Expression(builder, node.steps);
  const operation: Operation<ForEachPolygon> = {
    apply: (_, layers, view) => resultsOf(node, new Loop(node, expression, layers, view)),
    tiled: tiledForm,
  };
  return applied(builder, node.kind, { key: JSON.stringify({ ...node, inputs: undefined }), operation, node, inputs });
};
