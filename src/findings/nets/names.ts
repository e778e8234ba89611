import { edgesOf } from '../../geometry/edges/edge-set';
import type { Point } from '../../geometry/lines/segment';
import { polygonsOf } from '../../geometry/polygons/polygons';
import { type Region, remembered } from '../../geometry/region/region';
import { TrapezoidalMap } from '../../geometry/trees/trapezoidal-map';
import type { Layout } from '../../layout/model';
import { findOwnShapes, findShapes, type FoundShape, namedInstance } from '../../layout/scene/find';
import { labelPoints } from '../../layout/scene/label-points';
import { buildScene, cellExtent, type Scene } from '../../layout/scene/scene';
import { rootInstance } from '../../layout/scene/walk';
import type { FaultNet } from '../../engine/model/faults';

export interface Label extends Point {
  text: string;
  depth: number;
}

/** Of a text layer that has more labels than this, only the top cell's own are probed. */
const MOST_LABELS = 20_000;

/** The label highest in the hierarchy comes first, and of those the first by its text. */
export const byRank = (a: Label, b: Label): number =>
  a.depth - b.depth || (a.text < b.text ? -1 : Number(a.text > b.text));

/** Names nets by the texts that lie on them. */
export class NetNames {
  private readonly scenes = new Map<string, Scene>();

  constructor(
    private readonly layout: Layout,
    private readonly top: number,
  ) {}

  /** One for each net. A label in a lower cell reads "cell/text". */
  readonly namesOf = remembered(({ labelled, names }: FaultNet): (string | undefined)[] => {
    const labels = labelled.flatMap(({ textLayer, region }) => this.namesOn(region, textLayer));
    return names ?? [labels.sort(byRank).at(0)?.text];
  });

  labelsOn(textLayer: string): Label[] {
    const scene = this.sceneOf(textLayer);
    const labels: Label[] = [];
    const take = (label: FoundShape): number => labels.push(this.nameAt(label, textLayer));
    if (scene.flatTotals[this.top] === 0) return labels;
    const all = cellExtent(scene, this.top);
    if (scene.flatTotals[this.top] <= MOST_LABELS) findShapes(scene, [0], all, take);
    else findOwnShapes(scene, rootInstance(scene), [0], all, take);
    return labels;
  }

  private namesOn(region: Region, textLayer: string): Label[] {
    const scene = this.sceneOf(textLayer);
    if (scene.flatTotals[this.top] === 0) return [];
    const polygons = polygonsOf(region);
    const near: FoundShape[] = [];
    for (let polygon = 0; polygon < polygons.count; polygon++) {
      findShapes(scene, [0], polygons.boundsOf(polygon), (label) => near.push(label));
    }
    if (near.length === 0) return [];
    const edges = edgesOf(region).segments();
    const map = new TrapezoidalMap(Int32Array.from(edges.flatMap(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2])));
    return near
      .filter(({ bounds }) => map.edgeOfPolygonAt(bounds.x1, bounds.y1) >= 0)
      .map((label) => this.nameAt(label, textLayer));
  }

  private nameAt({ instance, number, bounds }: FoundShape, textLayer: string): Label {
    const { cells } = this.layout;
    const text = cells[instance.cell].labels.get(textLayer)?.[number].text ?? '';
    const { cell, depth } = namedInstance(this.layout, instance);
    return { text: depth === 0 ? text : `${cells[cell].name}/${text}`, depth, x: bounds.x1, y: bounds.y1 };
  }

  private sceneOf(textLayer: string): Scene {
    const scene = this.scenes.get(textLayer) ?? buildScene(this.layout, this.top, [labelPoints(textLayer)]);
    this.scenes.set(textLayer, scene);
    return scene;
  }
}
