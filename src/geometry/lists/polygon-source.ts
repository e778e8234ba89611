import { type Bounds, boundsOfPoints, grown } from '../bounds';
import { BoxIndex } from '../box-index';
import { onGrid, type Rings, ringsOfPolygons, type ShapeList } from './shape-list';
import { Polygons, polygonsOf } from '../polygons/polygons';
import { Region } from '../region/region';

/** The polygons of a layer of either kind, one at a time. */
export abstract class PolygonSource {
  private index?: BoxIndex;

  constructor(
    /** x1, y1, x2, y2 of each, on the grid. */
    readonly boxes: Int32Array,
    readonly properties?: ArrayLike<number>,
  ) {}

  get count(): number {
    return this.boxes.length >> 2;
  }

  abstract isBox(polygon: number): boolean;
  abstract ringsOf(polygon: number): Rings;
  /** The polygons whose flag is not 0, as a value of the layer's own kind. */
  abstract select(flags: Uint8Array): Region | ShapeList;

  boundsOf(polygon: number): Bounds {
    const { boxes } = this;
    const at = 4 * polygon;
    return { x1: boxes[at], y1: boxes[at + 1], x2: boxes[at + 2], y2: boxes[at + 3] };
  }

  /** The polygons whose box is less than `reach` from this one. With a reach of 0, they must overlap. */
  near(box: Bounds, reach: number): number[] {
    this.index ??= new BoxIndex(this.boxes);
    return this.index.search(grown(box, reach - 1));
  }
}

class MergedSource extends PolygonSource {
  private traced?: Rings[];

  constructor(private readonly polygons: Polygons) {
    const { boxes, source } = polygons;
    super(new Int32Array(source.loose.length === 0 ? boxes : boxes.map(Math.round)));
  }

  isBox(polygon: number): boolean {
    const { areas, boxes } = this.polygons;
    const at = 4 * polygon;
    return areas[polygon] === (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1]);
  }

  ringsOf(polygon: number): Rings {
    if (this.isBox(polygon)) return [ringOfBox(this.boundsOf(polygon))];
    this.traced ??= ringsOfPolygons(
      this.polygons,
      Uint8Array.from(this.polygons.areas, (_, each) => Number(!this.isBox(each))),
    );
    const rings = this.traced[polygon];
    return this.polygons.source.loose.length === 0 ? rings : onGrid(rings);
  }

  select(flags: Uint8Array): Region {
    return this.polygons.select(flags);
  }
}

class ListSource extends PolygonSource {
  constructor(private readonly shapes: ShapeList) {
    const boxes = new Int32Array(4 * shapes.polygons.length);
    shapes.polygons.forEach(([outline], polygon) => {
      const { x1, y1, x2, y2 } = boundsOfPoints(outline);
      boxes.set([x1, y1, x2, y2], 4 * polygon);
    });
    super(boxes, shapes.properties);
  }

  isBox(polygon: number): boolean {
    return isBox(this.shapes.polygons[polygon]);
  }

  ringsOf(polygon: number): Rings {
    return this.shapes.polygons[polygon];
  }

  select(flags: Uint8Array): ShapeList {
    const isKept = (_: unknown, polygon: number): boolean => flags[polygon] !== 0;
    return { polygons: this.shapes.polygons.filter(isKept), properties: this.shapes.properties?.filter(isKept) };
  }
}

export function polygonSource(layer: Region | ShapeList, cornersJoin: boolean): PolygonSource {
  if (!(layer instanceof Region)) return new ListSource(layer);
  return new MergedSource(cornersJoin ? polygonsOf(layer) : new Polygons(layer, 'areas'));
}

const ringOfBox = ({ x1, y1, x2, y2 }: Bounds): number[] => [x1, y1, x2, y1, x2, y2, x1, y2];

export function isBox(rings: Rings): boolean {
  if (rings.length !== 1 || rings[0].length !== 8) return false;
  const [ax, ay, bx, by, cx, cy, dx, dy] = rings[0];
  return (ay === by && bx === cx && cy === dy && dx === ax) || (ax === bx && by === cy && cx === dx && dy === ay);
}
