import type { NodeId, Plan } from '../../plan/plan';
import { type Bounds, encloses, grown, intersection, packBounds, touches } from '../../geometry/bounds';
import { KdTree } from '../../geometry/trees/kd-tree';
import { type BooleanOperation, combine } from '../../geometry/region/merge';
import { polygonsOf } from '../../geometry/polygons/polygons';
import type { Region } from '../../geometry/region/region';
import { joinCollinear, traceRings } from '../../geometry/lines/rings';
import { type Segment, snapped } from '../../geometry/lines/segment';
import { polygonRegion, Soup, WHOLE_PLANE } from '../../geometry/region/soup';
import type { Origin, PathStep } from '../model/answer';
import type { DrawnLayer } from './drawn-layer';
import { type Figure, simplestFigure } from '../model/figure';
import { countBySearch, type Hit, type Searchable } from './layer-index';
import { sharesArea } from '../model/relations';

/** In database units: a few standard cells across. */
const PATCH_SIDE = 8192;
const OPERATIONS = ['and', 'or', 'not', 'xor'] as const;

export type Expression = { drawn: DrawnLayer } | { operation: BooleanOperation; inputs: Expression[] };

/** The layer as seen through a window. */
interface Patch {
  view: Bounds;
  hits: Hit[];
  tree: KdTree;
  /** The extents of polygons that reach the view's border, and so may go on. */
  cutOff: Bounds[];
}

/** Undefined if the node needs more than boolean operations on drawn layers. */
export function expressionOf(plan: Plan, id: NodeId, drawnOf: (layer: string) => DrawnLayer): Expression | undefined {
  const node = plan.nodes[id];
  if (node.op === 'drawn') return { drawn: drawnOf(node.layer) };
  const operation = OPERATIONS.find((name) => name === node.op);
  const inputs = operation ? node.inputs.map((input) => expressionOf(plan, input, drawnOf)) : [];
  return operation && inputs.every((input) => input !== undefined) ? { operation, inputs } : undefined;
}

/** A derived layer in which each point depends on that point alone, so that it can be computed just where it is searched. */
export class BooleanLayer implements Searchable {
  private readonly patches = new Map<string, Patch>();
  /** A polygon that is as large as the chip is computed once, and not for every search that meets it. */
  private largest?: Patch;

  constructor(
    readonly layer: string,
    private readonly expression: Expression,
  ) {}

  search(window: Bounds, visit: (hit: Hit) => unknown): void {
    const { hits, tree } = this.patchFor(window);
    tree.search(window.x1, window.y1, window.x2, window.y2).every((index) => visit(hits[index]) !== false);
  }

  count(window: Bounds, accepts: (hit: Hit) => boolean): number {
    return countBySearch(this, window, accepts);
  }

  /** The lowest placement that holds all the shapes that the polygon is made from. */
  originOf(polygon: Hit): Origin {
    let path: PathStep[] | undefined;
    for (const drawn of materialOf(this.expression)) {
      drawn.search(polygon.bounds, (hit) => {
        if (sharesArea(hit, polygon)) path = commonStart(drawn.originOf(hit).path, path);
      });
    }
    path ??= materialOf(this.expression)[0].topPath;
    return { cell: path[path.length - 1].cell, path };
  }

  private patchFor(window: Bounds): Patch {
    const isWhole = ({ view, cutOff }: Patch): boolean =>
      encloses(view, intersection(window, WHOLE_PLANE)) && !cutOff.some((bounds) => touches(bounds, window));
    if (this.largest && isWhole(this.largest)) return this.largest;
    for (let margin = PATCH_SIDE / 4; ; margin *= 4) {
      const patch = this.patchOver(intersection(grown(onPatchGrid(window), margin), WHOLE_PLANE));
      if (patch.hits.length >= (this.largest?.hits.length ?? 0)) this.largest = patch;
      if (isWhole(patch)) return patch;
    }
  }

  private patchOver(view: Bounds): Patch {
    const key = Object.values(view).join();
    let patch = this.patches.get(key);
    if (!patch) {
      const hits = figuresOf(evaluate(this.expression, view)).map((figure) => ({ ...figure, source: this }));
      const inner = encloses(view, WHOLE_PLANE) ? view : grown(view, -1);
      const cutOff = hits.map(({ bounds }) => bounds).filter((bounds) => !encloses(inner, bounds));
      patch = { view, hits, tree: KdTree.ofBoxes(packBounds(hits)), cutOff };
      this.patches.set(key, patch);
    }
    return patch;
  }
}

function onPatchGrid({ x1, y1, x2, y2 }: Bounds): Bounds {
  const down = (value: number): number => PATCH_SIDE * Math.floor(value / PATCH_SIDE);
  return { x1: down(x1), y1: down(y1), x2: down(x2) + PATCH_SIDE, y2: down(y2) + PATCH_SIDE };
}

function evaluate(expression: Expression, view: Bounds): Region {
  if ('operation' in expression) {
    const { operation, inputs } = expression;
    const first = evaluate(inputs[0], view);
    if (first.isEmpty && (operation === 'and' || operation === 'not')) return first;
    return combine(first, evaluate(inputs[1], view), operation);
  }
  const soup = new Soup(view);
  expression.drawn.search(view, ({ bounds, rings }) => {
    if (rings) soup.addRegion(polygonRegion(rings[0], view));
    else soup.addBox(bounds.x1, bounds.y1, bounds.x2, bounds.y2);
  });
  return soup.merged();
}

function figuresOf(region: Region): Figure[] {
  const polygons = polygonsOf(region);
  const edges = Array.from({ length: polygons.count }, (): Segment[] => []);
  polygons.forEachSegment(new Uint8Array(polygons.count).fill(1), (i, edge) => edges[i].push(snapped(edge)));
  return edges
    .map((own) => traceRings(joinCollinear(own)))
    .filter((rings) => rings.length > 0)
    .map(simplestFigure);
}

/** The drawn layers that add to the result, and do not only take from it. */
function materialOf(expression: Expression): DrawnLayer[] {
  if ('drawn' in expression) return [expression.drawn];
  return expression.inputs.slice(0, expression.operation === 'not' ? 1 : 2).flatMap(materialOf);
}

function commonStart(path: PathStep[], other = path): PathStep[] {
  const parting = path.findIndex((step, depth) => JSON.stringify(step) !== JSON.stringify(other[depth]));
  return parting < 0 ? path : path.slice(0, parting);
}
