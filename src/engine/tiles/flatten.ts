import type { Bounds } from '../../geometry/bounds';
import { FILLS } from '../../geometry/region/fill';
import { QuadList } from '../../geometry/region/quad-list';
import { type Region, remembered } from '../../geometry/region/region';
import { Soup } from '../../geometry/region/soup';
import { extentAt, polygonAt, polygonPoints, searchShapes, shapeList, shapesIn } from '../../layout/scene/shapes';
import { untransformBounds, XX, XY, YX, YY } from '../../layout/scene/transform';
import { type Instance, rootInstance, walk } from '../../layout/scene/walk';
import type { Tile } from './tile';

/** Up to this many shapes are quicker to try one by one than to search. */
const FEW_SHAPES = 24;

/** How a polygon winds, as noted in the scene when it is first used. */
const [UNKNOWN, COUNTER_CLOCKWISE, CLOCKWISE, BOTH_WAYS] = [0, 1, -1, 2];

const edges = new QuadList(1 << 14);

/** One walk serves all layers. */
const nearInstances = remembered((tile: Tile): Instance[] => instancesIn(tile, tile.program.nearMargin, () => true));

function instancesIn(tile: Tile, margin: number, wanted: (cell: number) => boolean): Instance[] {
  const instances: Instance[] = [];
  walk(tile.scene, rootInstance(tile.scene, tile.origin.x, tile.origin.y), tile.window(margin), (instance) => {
    return wanted(instance.cell) && instances.push(instance) > 0;
  });
  return instances;
}

/** The merged shapes of one of the scene's layers within the margin, of the instances that `keep` lets pass. */
export function flatten(tile: Tile, layer: number, margin: number, keep?: (instance: Instance) => boolean): Region {
  const { scene } = tile;
  const hasLayer = (cell: number): boolean => scene.flatCounts[cell * scene.layers.length + layer] > 0;
  const instances = margin <= tile.program.nearMargin ? nearInstances(tile) : instancesIn(tile, margin, hasLayer);
  edges.length = 0;
  const soup = new Soup(tile.window(margin), edges);
  for (const instance of instances) {
    const list = shapeList(scene, instance.cell, layer);
    if (list !== 0 && (!keep || keep(instance))) addShapes(soup, scene.data, list, instance);
  }
  return soup.merged();
}

function addShapes(soup: Soup, data: Int32Array, list: number, instance: Instance): void {
  const count = shapesIn(data, list);
  if (count <= FEW_SHAPES) {
    for (let slot = 0; slot < count; slot++) addShape(soup, data, list, slot, instance);
    return;
  }
  const slots: number[] = [];
  searchShapes(data, list, untransformBounds(instance, soup.window), slots);
  for (const slot of slots) addShape(soup, data, list, slot, instance);
}

function addShape(soup: Soup, data: Int32Array, list: number, slot: number, instance: Instance): void {
  const { orientation: o, dx, dy } = instance;
  const at = extentAt(data, list, slot);
  const ax = XX[o] * data[at] + XY[o] * data[at + 1] + dx;
  const ay = YX[o] * data[at] + YY[o] * data[at + 1] + dy;
  const bx = XX[o] * data[at + 2] + XY[o] * data[at + 3] + dx;
  const by = YX[o] * data[at + 2] + YY[o] * data[at + 3] + dy;
  const x1 = ax < bx ? ax : bx;
  const y1 = ay < by ? ay : by;
  const x2 = ax < bx ? bx : ax;
  const y2 = ay < by ? by : ay;
  const polygon = polygonAt(data, list, slot);
  if (polygon === 0) soup.addBox(x1, y1, x2, y2);
  else if (overlaps(soup.window, x1, y1, x2, y2)) addPolygon(soup, data, polygon, instance);
}

function overlaps(window: Bounds, x1: number, y1: number, x2: number, y2: number): boolean {
  return x1 < window.x2 && x2 > window.x1 && y1 < window.y2 && y2 > window.y1;
}

function addPolygon(soup: Soup, data: Int32Array, polygon: number, instance: Instance): void {
  if (data[polygon + 1] === UNKNOWN) data[polygon + 1] = windingOf(data.subarray(data[polygon], data[polygon + 2]));
  const winding = data[polygon + 1];
  if (winding === BOTH_WAYS) {
    const alone = new Soup(soup.window);
    alone.addRing(polygonPoints(data, polygon, instance));
    return soup.addRegion(alone.merged(FILLS.nonzero));
  }
  const { orientation: o, dx, dy } = instance;
  const weight = o & 4 ? -winding : winding;
  const end = data[polygon + 2];
  let ax = XX[o] * data[end - 2] + XY[o] * data[end - 1] + dx;
  let ay = YX[o] * data[end - 2] + YY[o] * data[end - 1] + dy;
  for (let at = data[polygon]; at < end; at += 2) {
    const bx = XX[o] * data[at] + XY[o] * data[at + 1] + dx;
    const by = YX[o] * data[at] + YY[o] * data[at + 1] + dy;
    soup.addEdge(ax, ay, bx, by, weight);
    ax = bx;
    ay = by;
  }
}

/** A loop that runs against the others would cut into other shapes, so such a polygon is merged by itself first. */
function windingOf(points: Int32Array): number {
  const hasLoop = (weight: number): boolean => {
    const soup = new Soup();
    soup.addRing(points, weight);
    return !soup.merged().isEmpty;
  };
  if (!hasLoop(CLOCKWISE)) return COUNTER_CLOCKWISE;
  return hasLoop(COUNTER_CLOCKWISE) ? BOTH_WAYS : CLOCKWISE;
}
