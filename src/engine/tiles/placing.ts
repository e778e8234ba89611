// Places shapes and merged cells in a window, and merges them.
import { type Bounds, moved } from '../../geometry/bounds';
import { plainWinding } from '../../geometry/lines/plain-winding';
import { isOrthogonal } from '../../geometry/lines/rings';
import { QuadList } from '../../geometry/quads/quad-list';
import type { Region } from '../../geometry/region/region';
import { polygonRegion, Soup } from '../../geometry/region/soup';
import type { Point } from '../../geometry/lines/segment';
import type { Scene } from '../../layout/scene/scene';
import { extentAt, polygonAt, polygonPoints, searchShapes, shapeList } from '../../layout/scene/shapes';
import { untransformBounds, XX, XY, YX, YY } from '../../layout/scene/transform';
import type { Instance } from '../../layout/scene/walk';

/** All that is in and under a cell on one layer, which an instance mirrors in x, y or both, and moves. */
export interface MergedCell {
  /** As in a `Region`. */
  flat: Int32Array;
  /** x, y of both ends of each slanted edge, which has the material on its left. */
  slanted: Int32Array;
}

/** Instances, each with its merged cell. One that has none gives only its own shapes. */
export interface Pieces {
  instances: Instance[];
  merged: (MergedCell | undefined)[];
}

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

/** The window is in the instances' coordinates, and those of the result start at the origin. */
export function mergePieces(scene: Scene, layer: number, pieces: Pieces, window: Bounds, origin: Point): Region {
  frame.set([window.x1, window.y1, window.x2, window.y2, origin.x, origin.y]);
  edges.length = 0;
  const soup = new Soup(moved(window, -origin.x, -origin.y), edges);
  pieces.instances.forEach((instance, i) => {
    const merged = pieces.merged[i];
    setPose(instance);
    if (!merged) return addShapes(scene.data, soup, instance, shapeList(scene, instance.cell, layer), window);
    edges.length = addMerged(merged.flat, edges.room(merged.flat.length), edges.length);
    if (merged.slanted.length > 0) addSlanted(merged.slanted, soup, instance);
  });
  return soup.merged();
}

function addSlanted(ends: Int32Array, soup: Soup, { dx, dy }: Instance): void {
  const [senseX, senseY] = [pose[0] - pose[1], pose[2] + pose[3]];
  const xAt = (at: number): number => senseX * ends[at] + dx - frame[4];
  const yAt = (at: number): number => senseY * ends[at + 1] + dy - frame[5];
  for (let at = 0; at < ends.length; at += 4) soup.addEdge(xAt(at), yAt(at), xAt(at + 2), yAt(at + 2), senseX * senseY);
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

function addShapes(data: Int32Array, soup: Soup, instance: Instance, list: number, window: Bounds): void {
  const slots: number[] = [];
  searchShapes(data, list, untransformBounds(instance, window), slots);
  for (const slot of slots) {
    const polygon = polygonAt(data, list, slot);
    if (polygon === 0) addBox(data, extentAt(data, list, slot));
    else addPolygon(data, soup, polygon, instance);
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

function addPolygon(data: Int32Array, soup: Soup, polygon: number, { orientation, dx, dy }: Instance): void {
  if (data[polygon + 1] === UNKNOWN) {
    const own = data.subarray(data[polygon], data[polygon + 2]);
    const winding = plainWinding(own) || windingOf(own);
    data[polygon + 1] = winding === BOTH_WAYS || isOrthogonal(own) ? winding : SLANTED * winding;
  }
  const note = data[polygon + 1];
  const weight = orientation & 4 ? -Math.sign(note) : Math.sign(note);
  if (Math.abs(note) === 1) return addUpright(data, data[polygon], data[polygon + 2], weight);
  const points = polygonPoints(data, polygon, { orientation, dx: dx - frame[4], dy: dy - frame[5] });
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
