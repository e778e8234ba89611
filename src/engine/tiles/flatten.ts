import { type Bounds, intersection, moved } from '../../geometry/bounds';
import { QuadList } from '../../geometry/quads/quad-list';
import { EMPTY_REGION, type Region, remembered } from '../../geometry/region/region';
import { plainWinding } from '../../geometry/lines/plain-winding';
import { isOrthogonal } from '../../geometry/lines/rings';
import { polygonRegion, Soup, WHOLE_PLANE } from '../../geometry/region/soup';
import { extentAt, polygonAt, polygonPoints, searchShapes, shapeList } from '../../layout/scene/shapes';
import { untransformBounds, XX, XY, YX, YY } from '../../layout/scene/transform';
import { type Instance, rootInstance, walk } from '../../layout/scene/walk';
import { mergedCellsOf } from './merged-cells';
import type { Tile } from '../model/step';

/** How a polygon winds, as noted in the scene when it is first used. */
const UNKNOWN = 0;
const COUNTER_CLOCKWISE = 1;
const CLOCKWISE = -1;
const BOTH_WAYS = 2;
/** A factor on the two senses. */
const SLANTED = 3;

const edges = new QuadList(1 << 14);

/**
 * The window in the top cell's coordinates, then the tile's origin. All shapes fit 32 bits there, so they are placed
 * and cut with integers that wrap.
 */
const frame = new Int32Array(6);

/** The instance in hand: its matrix, then its move. */
const pose = new Int32Array(6);

/** One walk serves all layers. */
const nearInstances = remembered((tile: Tile): Instance[] => instancesIn(tile, tile.nearMargin, () => true));

const windowInTop = (tile: Tile, margin: number): Bounds => moved(tile.window(margin), tile.origin.x, tile.origin.y);

function instancesIn(tile: Tile, margin: number, wanted: (cell: number) => boolean): Instance[] {
  const instances: Instance[] = [];
  walk(tile.scene, rootInstance(tile.scene), windowInTop(tile, margin), (instance) => {
    return wanted(instance.cell) && instances.push(instance) > 0;
  });
  return instances;
}

/** The merged shapes of one of the scene's layers within the margin, of the instances that `keep` lets pass. */
export function flatten(tile: Tile, layer: number, margin: number, keep?: (instance: Instance) => boolean): Region {
  const { scene, origin } = tile;
  const window = intersection(windowInTop(tile, margin), WHOLE_PLANE);
  if (window.x1 >= window.x2 || window.y1 >= window.y2) return EMPTY_REGION;
  const hasLayer = (cell: number): boolean => scene.flatCounts[cell * scene.layers.length + layer] > 0;
  const all = margin <= tile.nearMargin ? nearInstances(tile) : instancesIn(tile, margin, hasLayer);
  frame.set([window.x1, window.y1, window.x2, window.y2, origin.x, origin.y]);
  edges.length = 0;
  const soup = new Soup(moved(window, -origin.x, -origin.y), edges);
  addInstances(tile, soup, keep ? all.filter(keep) : all, layer, window);
  return soup.merged();
}

function addInstances(tile: Tile, soup: Soup, instances: Instance[], layer: number, window: Bounds): void {
  const { scene } = tile;
  const cells = mergedCellsOf(scene);
  for (const instance of instances) {
    const list = shapeList(scene, instance.cell, layer);
    if (list === 0) continue;
    const merged = cells.edgesOf(instance, layer, list);
    setPose(instance);
    if (merged) edges.length = addMerged(merged, edges.room(merged.length), edges.length);
    else addShapes(tile, soup, instance, list, window);
  }
}

/** Writes from `length` on, and returns the new length. */
function addMerged(merged: Int32Array, to: Int32Array, length: number): number {
  // The matrix is these two mirrorings after a quarter turn or none.
  const senseX = pose[0] - pose[1];
  const senseY = pose[2] + pose[3];
  const start = senseX > 0 ? 1 : 2;
  const end = 3 - start;
  for (let at = 0; at < merged.length; at += 4) {
    const x1 = Math.max((Math.imul(merged[at + start], senseX) + pose[4]) | 0, frame[0]);
    const x2 = Math.min((Math.imul(merged[at + end], senseX) + pose[4]) | 0, frame[2]);
    if (x1 >= x2) continue;
    to[length] = Math.min(Math.max((Math.imul(merged[at], senseY) + pose[5]) | 0, frame[1]), frame[3]) - frame[5];
    to[length + 1] = x1 - frame[4];
    to[length + 2] = x2 - frame[4];
    to[length + 3] = Math.imul(merged[at + 3], senseY);
    length += 4;
  }
  return length;
}

function addShapes(tile: Tile, soup: Soup, instance: Instance, list: number, window: Bounds): void {
  const { data } = tile.scene;
  const slots: number[] = [];
  searchShapes(data, list, untransformBounds(instance, window), slots);
  for (const slot of slots) {
    const polygon = polygonAt(data, list, slot);
    if (polygon === 0) addBox(data, extentAt(data, list, slot));
    else addPolygon(tile, soup, polygon, instance);
  }
}

function setPose({ orientation, dx, dy }: Instance): void {
  pose[0] = XX[orientation];
  pose[1] = XY[orientation];
  pose[2] = YX[orientation];
  pose[3] = YY[orientation];
  pose[4] = dx;
  pose[5] = dy;
}

/** A point of the instance in hand, pressed into the window, in the tile's coordinates. */
function pressedX(x: number, y: number): number {
  const placed = (Math.imul(pose[0], x) + Math.imul(pose[1], y) + pose[4]) | 0;
  return ((placed < frame[0] ? frame[0] : placed > frame[2] ? frame[2] : placed) - frame[4]) | 0;
}

function pressedY(x: number, y: number): number {
  const placed = (Math.imul(pose[2], x) + Math.imul(pose[3], y) + pose[5]) | 0;
  return ((placed < frame[1] ? frame[1] : placed > frame[3] ? frame[3] : placed) - frame[5]) | 0;
}

function addBox(data: Int32Array, at: number): void {
  const ax = pressedX(data[at], data[at + 1]);
  const ay = pressedY(data[at], data[at + 1]);
  const bx = pressedX(data[at + 2], data[at + 3]);
  const by = pressedY(data[at + 2], data[at + 3]);
  if (ax === bx || ay === by) return;
  edges.push(Math.min(ay, by), Math.min(ax, bx), Math.max(ax, bx), 1);
  edges.push(Math.max(ay, by), Math.min(ax, bx), Math.max(ax, bx), -1);
}

function addUpright(data: Int32Array, start: number, end: number, weight: number): void {
  let lastX = pressedX(data[end - 2], data[end - 1]);
  for (let at = start; at < end; at += 2) {
    const x = pressedX(data[at], data[at + 1]);
    if (x === lastX) continue;
    const y = pressedY(data[at], data[at + 1]);
    edges.push(y, lastX < x ? lastX : x, lastX < x ? x : lastX, lastX < x ? weight : -weight);
    lastX = x;
  }
}

function addPolygon(
  { scene: { data }, origin }: Tile,
  soup: Soup,
  polygon: number,
  { orientation, dx, dy }: Instance,
): void {
  if (data[polygon + 1] === UNKNOWN) {
    const own = data.subarray(data[polygon], data[polygon + 2]);
    const winding = plainWinding(own) || windingOf(own);
    data[polygon + 1] = winding === BOTH_WAYS || isOrthogonal(own) ? winding : SLANTED * winding;
  }
  const note = data[polygon + 1];
  const weight = orientation & 4 ? -Math.sign(note) : Math.sign(note);
  if (Math.abs(note) === 1) return addUpright(data, data[polygon], data[polygon + 2], weight);
  const points = polygonPoints(data, polygon, { orientation, dx: dx - origin.x, dy: dy - origin.y });
  if (note === BOTH_WAYS) soup.addRegion(polygonRegion(points, soup.window));
  else soup.addRing(points, weight);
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
