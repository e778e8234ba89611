import { ringArea } from '../lines/rings';
import { type Rings, separatePolygons, type ShapeList } from '../lists/shape-list';
import type { Region } from '../region/region';
import { polygonRegion, Soup } from '../region/soup';
import { crossProduct } from './grid-lines';
import { ringEdges } from './outlines';

/** Takes the polygons that are made of edges or pairs. */
export interface PolygonSink<Result = unknown> {
  addBox(x1: number, y1: number, x2: number, y2: number): void;
  /** x, y of each vertex, in either sense. */
  addRing(points: number[]): void;
  addRegion(region: Region): void;
  finish(): Result;
}

export class MergingSink implements PolygonSink<Region> {
  private readonly soup = new Soup();

  addBox(x1: number, y1: number, x2: number, y2: number): void {
    this.soup.addBox(x1, y1, x2, y2);
  }

  addRing(points: number[]): void {
    if (turnsOneWay(points)) this.soup.addRing(points, Math.sign(ringArea(points)));
    else this.soup.addRegion(polygonRegion(points));
  }

  addRegion(region: Region): void {
    this.soup.addRegion(region);
  }

  finish(): Region {
    return this.soup.merged();
  }
}

/** Such a triangle or quadrangle does not cross itself. */
function turnsOneWay(ring: number[]): boolean {
  const size = ring.length;
  let sense = 0;
  for (let at = 0; at < size; at += 2) {
    const [next, last] = [(at + 2) % size, (at + 4) % size];
    const turn = Math.sign(ringArea([ring[at], ring[at + 1], ring[next], ring[next + 1], ring[last], ring[last + 1]]));
    if (turn * sense < 0) return false;
    sense ||= turn;
  }
  return size <= 8 && sense !== 0;
}

export class ShapeSink implements PolygonSink<ShapeList> {
  private readonly polygons: Rings[] = [];

  /** `keepsFlat` is for boxes without area. */
  constructor(private readonly keepsFlat = false) {}

  addBox(x1: number, y1: number, x2: number, y2: number): void {
    if (this.keepsFlat ? x1 <= x2 && y1 <= y2 : x1 < x2 && y1 < y2)
      this.polygons.push([[x1, y1, x2, y1, x2, y2, x1, y2]]);
  }

  addRing(points: number[]): void {
    const corners = ringEdges(points);
    if (corners.length < 3 || corners.every((edge) => crossProduct(edge, corners[0]) === 0)) return;
    const inOrder = ringArea(points) < 0 ? corners.reverse() : corners;
    this.polygons.push([inOrder.flatMap(({ x1, y1 }) => [x1, y1])]);
  }

  addRegion(region: Region): void {
    for (const rings of separatePolygons(region).polygons) this.polygons.push(rings);
  }

  finish(): ShapeList {
    return { polygons: this.polygons };
  }
}
