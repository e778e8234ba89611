import { grown, touches } from '../bounds';
import { flagStickingOut } from '../edges/contacts';
import { type EdgeSet, edgesOf } from '../edges/edge-set';
import { forEachTouchingPair } from '../edges/touching-pairs';
import { contactPoint } from '../lines/distance';
import { EPSILON, segmentBounds, stretchWithin } from '../lines/segment';
import { edgeAround } from '../polygons/locate';
import { combine } from '../region/merge';
import { Polygons } from '../polygons/polygons';
import { boundsOf, type Region } from '../region/region';
import { boxOf, type Elements } from './elements';
import { fromLowest } from './ring-corners';
import { type Sheet, sheetsOf } from './sheets';

/** Takes the numbers of two things that are related, maybe more than once. */
export type Visit = (own: number, other: number) => void;

const JUST_INSIDE = 1e-3;

function forEachOnSheets(
  own: Elements,
  others: Elements,
  visit: Visit,
  find: (a: Polygons, b: Polygons, visit: Visit) => void,
): void {
  const otherSheets = sheetsOf(others);
  for (const a of sheetsOf(own)) {
    for (const b of otherSheets) find(a.polygons, b.polygons, (i, j) => visit(a.ownerOf(i), b.ownerOf(j)));
  }
}

export function forEachTouching(own: Elements, others: Elements, visit: Visit): void {
  forEachOnSheets(own, others, visit, forEachTouchingPair);
}

export function forEachOverlapping(own: Elements, others: Elements, visit: Visit): void {
  forEachOnSheets(own, others, visit, forEachSharingArea);
}

function forEachSharingArea(a: Polygons, b: Polygons, visit: Visit): void {
  const shared = new Polygons(combine(a.source, b.source, 'and'), 'areas');
  for (const { x, y } of shared.anchors([...shared.areas.keys()])) {
    const [i, j] = [a.at(x, y), b.at(x, y)];
    if (i >= 0 && j >= 0) visit(i, j);
  }
}

/**
 * Visits the elements with those others that they hold wholly. As in KLayout, one that overlaps another only in part
 * spoils that other, and an element that overlaps a spoiled one holds nothing.
 */
export function forEachCovered(own: Elements, others: Elements, visit: Visit): void {
  const otherSheets = sheetsOf(others);
  const pairs: [number, number][] = [];
  const isSpoiled = new Uint8Array(others.count);
  for (const a of sheetsOf(own)) {
    for (const b of otherSheets) {
      const sticksOut = flagsSticksOut(b, a.polygons, others.count);
      const holders = new Map<number, number>();
      forEachSharingArea(a.polygons, b.polygons, (i, j) => {
        const [holder, held] = [a.ownerOf(i), b.ownerOf(j)];
        // It can pass through a corner from one to another.
        if (sticksOut[held] || (holders.get(held) ?? holder) !== holder) isSpoiled[held] = 1;
        holders.set(held, holder);
        pairs.push([holder, held]);
      });
    }
  }
  const spoilers = new Set(pairs.filter(([, held]) => isSpoiled[held]).map(([holder]) => holder));
  for (const [holder, held] of pairs) if (!spoilers.has(holder)) visit(holder, held);
}

/** Flags the elements that have no area outside the cover. */
export function flagInside(own: Elements, cover: Polygons): Uint8Array {
  const inside = new Uint8Array(own.count);
  for (const sheet of sheetsOf(own)) {
    const sticksOut = flagsSticksOut(sheet, cover, own.count);
    for (let polygon = 0; polygon < sheet.polygons.count; polygon++) {
      inside[sheet.ownerOf(polygon)] = 1 - sticksOut[sheet.ownerOf(polygon)];
    }
  }
  return inside;
}

function flagsSticksOut({ polygons, ownerOf }: Sheet, cover: Polygons, count: number): Uint8Array {
  const [byPolygon, byElement] = [new Uint8Array(polygons.count), new Uint8Array(count)];
  flagStickingOut(polygons, cover.source, byPolygon);
  byPolygon.forEach((flag, polygon) => (byElement[ownerOf(polygon)] |= flag));
  return byElement;
}

/** Flags the elements whose box shares area with the region. */
export function flagBoxOverlapping(own: Elements, region: Region): Uint8Array {
  const outline = edgesOf(region);
  return Uint8Array.from({ length: own.count }, (_, element) => {
    const [x1, y1, x2, y2] = boxOf(own, element);
    const inner = grown({ x1, y1, x2, y2 }, -JUST_INSIDE);
    const enters = (edge: number): boolean => {
      const { from, to } = stretchWithin(outline.segment(edge), inner);
      return from <= to;
    };
    return Number(outline.near(inner).some(enters) || edgeAround(region, (x1 + x2) / 2, (y1 + y2) / 2) >= 0);
  });
}

/** Flags the elements that have the very same corners as one of the others. */
export function flagEqual(own: Elements, others: Elements): Uint8Array {
  const keyOf = (elements: Elements, element: number): string =>
    elements
      .rings(element)
      .map((ring) => fromLowest(ring).join())
      .sort()
      .join('/');
  const boxes = new Set(Array.from({ length: others.count }, (_, other) => boxOf(others, other).join()));
  const keys = new Set(Array.from({ length: others.count }, (_, other) => keyOf(others, other)));
  return Uint8Array.from({ length: own.count }, (_, element) =>
    Number(boxes.has(boxOf(own, element).join()) && keys.has(keyOf(own, element))),
  );
}

/** Visits the elements with the edges that share at least a point with them. */
export function forEachTouchingEdge(own: Elements, edges: EdgeSet, visit: Visit): void {
  for (const { polygons, ownerOf } of sheetsOf(own)) {
    const [outline, bounds] = [edgesOf(polygons.region), grown(boundsOf(polygons.region), EPSILON)];
    const visitAt = (x: number, y: number, edge: number): void => {
      const polygon = polygons.at(x, y);
      if (polygon >= 0) visit(ownerOf(polygon), edge);
    };
    for (let edge = 0; edge < edges.count; edge++) {
      const segment = edges.segment(edge);
      const box = segmentBounds(segment);
      if (!touches(box, bounds)) continue;
      let crosses = false;
      for (const near of outline.near(grown(box, EPSILON))) {
        const side = outline.segment(near);
        if (!contactPoint(segment, side)) continue;
        crosses = true;
        // A corner can belong to two polygons, and the middle of a side to only one.
        visitAt((side.x1 + side.x2) / 2, (side.y1 + side.y2) / 2, edge);
      }
      if (!crosses) visitAt(segment.x1, segment.y1, edge);
    }
  }
}
