import { boundsOfPoints } from '../bounds';
import { ringArea } from '../lines/rings';
import { onGrid } from '../lines/segment';
import { type Rings, ringsOfPolygons, type ShapeList } from '../lists/shape-list';
import { type Polygons, polygonsApart, polygonsOf } from '../polygons/polygons';
import { Region } from '../region/region';
import { plainRing } from './ring-corners';

/** The polygons of a layer one by one, be they a region's connected parts or shapes that stay apart. */
export interface Elements {
  count: number;
  /** x1, y1, x2, y2 of each, on the grid. */
  boxes: Int32Array;
  area(element: number): number;
  /** On the grid, with corners only. */
  rings(element: number): Rings;
  /** Those whose flag is not 0, as a layer of the same kind. */
  select(flags: Uint8Array): Region | ShapeList;
  /** Of a region. */
  polygons?: Polygons;
}

/** With `apart`, a region's parts that meet only at a corner are several. */
export function elementsOf(layer: Region | ShapeList, apart = false): Elements {
  if (!(layer instanceof Region)) return ofShapes(layer);
  return ofPolygons(apart ? polygonsApart(layer) : polygonsOf(layer));
}

function ofPolygons(polygons: Polygons): Elements {
  let rings: Rings[] | undefined;
  const boxes = new Int32Array(polygons.boxes.length);
  for (let at = 0; at < boxes.length; at++) boxes[at] = onGrid(polygons.boxes[at]);
  return {
    count: polygons.count,
    boxes,
    area: (polygon) => polygons.areas[polygon],
    rings: (polygon) => (rings ??= ringsOfPolygons(polygons))[polygon].map((ring) => plainRing(ring.map(onGrid))),
    select: (flags) => polygons.select(flags),
    polygons,
  };
}

function ofShapes({ polygons, properties }: ShapeList): Elements {
  const boxes = new Int32Array(4 * polygons.length);
  polygons.forEach(([outline], shape) => {
    const { x1, y1, x2, y2 } = boundsOfPoints(outline);
    boxes.set([x1, y1, x2, y2], 4 * shape);
  });
  return {
    count: polygons.length,
    boxes,
    area: (shape) => polygons[shape].reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * Math.abs(ringArea(ring)), 0),
    rings: (shape) => polygons[shape].map(plainRing),
    select: (flags) => ({
      polygons: polygons.filter((_, shape) => flags[shape]),
      properties: properties?.filter((_, shape) => flags[shape]),
    }),
  };
}

/** The shapes that each element turns into. They keep its property. */
export function mapElements(
  layer: Region | ShapeList,
  apart: boolean | undefined,
  convert: (elements: Elements, element: number) => Rings[],
): ShapeList {
  const elements = elementsOf(layer, apart);
  const made = Array.from({ length: elements.count }, (_, element) => convert(elements, element));
  const properties = layer instanceof Region ? undefined : layer.properties;
  return { polygons: made.flat(), properties: properties?.flatMap((own, element) => made[element].map(() => own)) };
}

/** x1, y1, x2, y2 of an element's box. */
export const boxOf = ({ boxes }: Elements, element: number): Int32Array => boxes.subarray(4 * element, 4 * element + 4);
