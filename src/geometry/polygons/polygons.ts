import type { Bounds } from '../bounds';
import { heightAt } from '../lines/line';
import {
  areaOfRecord,
  bottomOfRecord,
  heightOfRecord,
  pickRecords,
  SPAN_SIZE,
  topOfRecord,
  X1,
  X2,
} from '../lines/span-list';
import { edgeAround, edgeUnderHole } from './locate';
import { isFlat, sumEdges } from '../region/slanted-merge';
import { outlineOf } from './outline';
import { EMPTY_REGION, recordsOf, Region, regionOfRecords, remembered } from '../region/region';
import { horizontalSegment, type Point, type Segment, spanSegment, verticalSegment } from '../lines/segment';
import { splitAtTouches } from './touches';
import { withKernels } from '../quads/workspace';

/**
 * What makes parts one polygon: a shared point, or only shared area. With `outlines` a hole stays apart too, as a
 * polygon of negative area.
 */
export type Joins = 'corners' | 'areas' | 'outlines';

/** A region's connected parts, holes included. */
export class Polygons {
  readonly count: number;
  /** The polygon of each edge of `region`. */
  readonly labels: Int32Array;
  readonly areas: Float64Array;
  /** x1, y1, x2, y2 of each. */
  readonly boxes: Float64Array;
  /** The source's edges, split where a vertex touches one. */
  readonly region: Region;

  constructor(
    readonly source: Region,
    readonly joins: Joins,
  ) {
    const region = (this.region = splitAtTouches(source));
    const { links, looseLinks, kisses } = outlineOf(region);
    const more = joins === 'corners' ? looseLinks.concat(kisses) : looseLinks;
    const outlines = label(region, links, more);
    const holeLinks = joins === 'outlines' ? [] : linkHoles(region, outlines.labels, outlines.areas);
    const whole = holeLinks.length === 0 ? outlines : label(region, links, more.concat(holeLinks));
    this.labels = whole.labels;
    this.areas = whole.areas;
    this.boxes = whole.boxes;
    this.count = whole.areas.length;
  }

  boundsOf(polygon: number): Bounds {
    const { boxes } = this;
    return {
      x1: boxes[4 * polygon],
      y1: boxes[4 * polygon + 1],
      x2: boxes[4 * polygon + 2],
      y2: boxes[4 * polygon + 3],
    };
  }

  /** The polygon that holds the point, outline included, or -1. */
  at(x: number, y: number): number {
    const edge = edgeAround(this.region, x, y);
    return edge < 0 ? -1 : this.labels[edge];
  }

  /** For each of the given polygons, a point on its outline that no other polygon has. */
  anchors(polygons: readonly number[]): Point[] {
    const edges = new Int32Array(this.count);
    for (let edge = this.labels.length - 1; edge >= 0; edge--) edges[this.labels[edge]] = edge;
    return polygons.map((polygon) => {
      const span = this.region.span(edges[polygon]);
      const x = span.x1 + (isFlat(span) ? 0.5 : 0.381966 * (span.x2 - span.x1));
      return { x, y: heightAt(span.line, x) };
    });
  }

  /** The polygons whose flag is not 0. */
  select(flags: Uint8Array): Region {
    const { labels, region } = this;
    const kept = countSet(flags);
    if (kept === 0 || kept === this.count) return kept === 0 ? EMPTY_REGION : this.source;
    const flat = selectFlat(region.flat, labels, flags);
    const firstLoose = region.flat.length >> 2;
    const records = pickRecords(recordsOf(region), (span) => flags[labels[firstLoose + span]]);
    if (region === this.source) return regionOfRecords(flat, records);
    // Only whole polygons with a loose edge can have been split.
    if (records.length === 0 && this.joins === 'corners') return new Region(flat);
    return sumEdges({ flat, records });
  }

  /** Visits all edges, the vertical ones too, of the polygons whose flag is not 0. */
  forEachSegment(flags: Uint8Array, visit: (polygon: number, segment: Segment) => void): void {
    const { labels } = this;
    const { flat, loose } = this.region;
    const { verticals: v, links, looseVerticals } = outlineOf(this.region);
    for (let at = 0; at < flat.length; at += 4) {
      const polygon = labels[at >> 2];
      if (flags[polygon]) visit(polygon, horizontalSegment(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]));
    }
    for (let at = 0; at < v.length; at += 4) {
      const polygon = labels[links[at >> 1]];
      if (flags[polygon]) visit(polygon, verticalSegment(v[at], v[at + 1], v[at + 2], v[at + 3]));
    }
    loose.forEach((span, i) => {
      const polygon = labels[(flat.length >> 2) + i];
      if (flags[polygon]) visit(polygon, spanSegment(span));
    });
    for (const { segment, edge } of looseVerticals) if (flags[labels[edge]]) visit(labels[edge], segment);
  }
}

/** Parts that meet at a corner are one polygon. */
export const polygonsOf = remembered((region: Region): Polygons => new Polygons(region, 'corners'));

/** Parts that meet at a corner are several. Few layers have any. */
export const polygonsApart = remembered((region: Region): Polygons =>
  outlineOf(splitAtTouches(region)).kisses.length === 0 ? polygonsOf(region) : new Polygons(region, 'areas'),
);

function countSet(flags: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i] !== 0) count++;
  return count;
}

function selectFlat(flat: Int32Array, labels: Int32Array, flags: Uint8Array): Int32Array {
  return withKernels((space, kernels) => {
    const [edges, kept] = [space.addressOf(flat), space.scratch(flat.byteLength)];
    const count = kernels.selectEdges(
      edges,
      flat.length >> 2,
      space.addressOf(labels),
      space.addressOfFlags(flags),
      kept,
    );
    return space.keep(kept, 4 * count);
  });
}

/** Labels the sets of edges that the pairs join, and measures each. */
function label(region: Region, links: Int32Array, more: number[]): Pick<Polygons, 'labels' | 'areas' | 'boxes'> {
  const { flat, edgeCount } = region;
  const found = withKernels((space, kernels) => {
    const [edges, first, second] = [flat, links, new Int32Array(more)].map((array) => space.addressOf(array));
    const [labels, areas, boxes] = [4, 8, 32].map((bytes) => space.scratch(bytes * edgeCount));
    const count = kernels.labelEdges(
      edgeCount,
      first,
      first + links.byteLength,
      second,
      second + 4 * more.length,
      labels,
    );
    kernels.measurePolygons(edges, flat.length >> 2, labels, count, areas, boxes);
    return {
      labels: space.keep(labels, edgeCount),
      areas: space.keepDoubles(areas, count),
      boxes: space.keepDoubles(boxes, 4 * count),
    };
  });
  const records = recordsOf(region);
  for (let edge = flat.length >> 2, at = 0; at < records.length; edge++, at += SPAN_SIZE) {
    const polygon = found.labels[edge];
    found.areas[polygon] += areaOfRecord(records, at);
    widen(
      found.boxes,
      4 * polygon,
      records[at + X1],
      bottomOfRecord(records, at),
      records[at + X2],
      topOfRecord(records, at),
    );
  }
  return found;
}

function widen(boxes: Float64Array, at: number, x1: number, y1: number, x2: number, y2: number): void {
  if (x1 < boxes[at]) boxes[at] = x1;
  if (y1 < boxes[at + 1]) boxes[at + 1] = y1;
  if (x2 > boxes[at + 2]) boxes[at + 2] = x2;
  if (y2 > boxes[at + 3]) boxes[at + 3] = y2;
}

/** An outline with a negative area is a hole, and belongs to whatever lies under its lowest point. */
function linkHoles(region: Region, labels: Int32Array, areas: Float64Array): number[] {
  if (!hasNegative(areas)) return [];
  const [flat, records] = [region.flat, recordsOf(region)];
  const lowest = new Map<number, Point & { edge: number }>();
  const offer = (edge: number, x: number, y: number): void => {
    if (y < (lowest.get(labels[edge])?.y ?? Infinity)) lowest.set(labels[edge], { x, y, edge });
  };
  for (let at = 0; at < flat.length; at += 4) if (areas[labels[at >> 2]] < 0) offer(at >> 2, flat[at + 1], flat[at]);
  for (let edge = flat.length >> 2, at = 0; at < records.length; edge++, at += SPAN_SIZE) {
    if (areas[labels[edge]] >= 0) continue;
    offer(edge, records[at + X1], heightOfRecord(records, at, records[at + X1]));
    offer(edge, records[at + X2], heightOfRecord(records, at, records[at + X2]));
  }
  return [...lowest.values()].flatMap(({ x, y, edge }) => {
    const under = edgeUnderHole(region, x, y);
    return under < 0 ? [] : [edge, under];
  });
}

function hasNegative(areas: Float64Array): boolean {
  for (let i = 0; i < areas.length; i++) if (areas[i] < 0) return true;
  return false;
}
