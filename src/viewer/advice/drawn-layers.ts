import { windingNumber } from '../../geometry/point-in-polygon';
import type { Edge, Finding, LayerStyle, PageData } from '../../page/data';
import type { LoadedLayout } from '../model/load';
import { isHeld, type SeenShape, shapesAt } from '../model/probe';
import { centreOf, type Point } from '../model/view';
import { direction, type EdgeMove } from './edge-move';

/** Where along an edge it is looked at. None is a place where a symmetric shape would have a corner. */
const SAMPLES = [0.47, 0.09, 0.91];
/** In database units: how far beside an edge. The ends of a slanted edge are rounded, so it needs more. */
const BESIDE = { upright: 0.25, slanted: 1 };

/** An edge of a marker that is an edge of one drawn layer too. */
export interface DrawnEdge {
  layer: LayerStyle;
  /** The unit vector from the edge into the layer's material. */
  inwards: Point;
  /** The cells whose shapes make it. */
  cells: string[];
  /** How many cells down the lowest of them is. */
  depth: number;
}

const pointOn = ([x1, y1, x2, y2]: Edge, share: number): Point => [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
const shifted = ([x, y]: Point, [alongX, alongY]: Point, by: number): Point => [x + alongX * by, y + alongY * by];

/**
 * What is drawn on the layers that a rule reads. A rule may measure a derived layer, and a script does not say what it
 * measures, so the shapes themselves have to tell whether a marker's edge is one that a designer can change.
 */
export class DrawnLayers {
  constructor(
    private readonly data: PageData,
    private readonly layout: LoadedLayout | undefined,
    private readonly ruleLayers: readonly string[],
  ) {}

  /** Absent unless exactly one of the layers ends there, all along the edge. */
  edgeAt(edge: Edge): DrawnEdge | undefined {
    const [alongX, alongY] = direction(edge);
    if (Number.isNaN(alongX)) return undefined;
    const beside = this.data.dbu * (alongX === 0 || alongY === 0 ? BESIDE.upright : BESIDE.slanted);
    const [first, ...others] = SAMPLES.map((share) => this.borderAt(pointOn(edge, share), [-alongY, alongX], beside));
    const isSame = (other?: DrawnEdge): boolean =>
      other?.layer === first?.layer && other?.inwards.join() === first?.inwards.join();
    return others.every(isSame) ? first : undefined;
  }

  /** Whether the edge would still be its layer's, and meet no other, after that move. */
  isWayClear(edge: Edge, { distance, x, y }: EdgeMove): boolean {
    const step = this.data.dbu * BESIDE.upright;
    const points = SAMPLES.flatMap((share) =>
      [4 * step, distance / 2, distance + step].map((by) =>
        shifted(pointOn(edge, share), [x, y], Math.min(by, distance + step)),
      ),
    );
    const found = points.map((point) => this.layersAt(point));
    return found.every((layers) => layers !== undefined && layers === found[0]);
  }

  /** Whether the gap between two facing edges is closed at one end by their own layer. */
  isNotch({ marker }: Finding, { layer }: DrawnEdge): boolean {
    if (marker.kind !== 'edgePair') return false;
    const { first, second } = marker;
    const along = direction(first);
    const reach = (edge: Edge): number[] =>
      [0, 1].map((end) => pointOn(edge, end)).map(([x, y]) => x * along[0] + y * along[1]);
    const [a, b] = [reach(first), reach(second)];
    const ends = [Math.max(Math.min(...a), Math.min(...b)), Math.min(Math.max(...a), Math.max(...b))];
    if (ends[1] <= ends[0]) return false;
    const step = this.data.dbu * BESIDE.upright;
    return [ends[0] - step, ends[1] + step].some((end) => {
      const [from, to] = [
        shifted(pointOn(first, 0), along, end - a[0]),
        shifted(pointOn(second, 0), along, end - b[0]),
      ];
      // Next to both walls too: a shape that only reaches into the gap closes nothing.
      const nearWall = step / Math.hypot(to[0] - from[0], to[1] - from[1]);
      return [-nearWall, nearWall, ...SAMPLES, 1 - nearWall, 1 + nearWall].every((share) =>
        this.shapesAt(pointOn([...from, ...to], share)).some((shape) => this.data.layers[shape.layer] === layer),
      );
    });
  }

  /** The layer of which a ring is the outline, and whether the material is outside it. */
  ringOf(ring: readonly number[], edges: readonly Edge[]): { layer: LayerStyle; isHole: boolean } | undefined {
    const drawn = edges.map((edge) => this.edgeAt(edge));
    const [first] = drawn;
    if (!first || drawn.some((edge) => edge?.layer !== first.layer)) return undefined;
    const inMaterial = shifted(centreOf(edges[0]), first.inwards, this.data.dbu * BESIDE.upright);
    return { layer: first.layer, isHole: windingNumber(ring, ...inMaterial) === 0 };
  }

  hasVertexAt([x, y]: Point): boolean {
    const step = this.data.dbu * BESIDE.upright;
    const around = [-step, step].flatMap((dx) => [-step, step].flatMap((dy) => this.shapesAt([x + dx, y + dy])));
    return around.some(({ outline }) =>
      outline.some((value, i) => i % 2 === 0 && Math.hypot(value - x, outline[i + 1] - y) < step),
    );
  }

  private borderAt(point: Point, left: Point, beside: number): DrawnEdge | undefined {
    const sides = [1, -1].map((sign) => {
      const inwards: Point = [sign * left[0], sign * left[1]];
      const at = shifted(point, inwards, beside);
      return { inwards, isKnown: this.isKnown(at), shapes: this.shapesAt(at) };
    });
    if (!sides.every(({ isKnown }) => isKnown)) return undefined;
    const borders = sides.flatMap(({ inwards, shapes }, i) => {
      const ending = shapes.filter(({ layer }) => !sides[1 - i].shapes.some((other) => other.layer === layer));
      const cells = ending.flatMap(({ path }) => path.slice(-1));
      const depth = Math.max(...ending.map(({ path }) => path.length));
      return [...new Set(ending.map(({ layer }) => layer))].map((layer) => ({
        layer: this.data.layers[layer],
        inwards,
        cells,
        depth,
      }));
    });
    return borders.length === 1 ? borders[0] : undefined;
  }

  private isKnown(point: Point): boolean {
    return this.layout !== undefined && isHeld(this.layout, point);
  }

  /** As a text, to compare. */
  private layersAt(point: Point): string | undefined {
    return this.isKnown(point) ? [...new Set(this.shapesAt(point).map(({ layer }) => layer))].join() : undefined;
  }

  private shapesAt(point: Point): SeenShape[] {
    const isRead = (index: number): boolean => this.ruleLayers.includes(this.data.layers[index].layer);
    return this.layout ? shapesAt(this.layout, point, isRead) : [];
  }
}
