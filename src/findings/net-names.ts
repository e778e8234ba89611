import { edgesOf } from '../geometry/edges/edge-set';
import { polygonsOf } from '../geometry/region/polygons';
import { type Region, remembered } from '../geometry/region/region';
import { TrapezoidalMap } from '../geometry/trees/trapezoidal-map';
import type { Layout } from '../layout/model';
import { findShapes, type FoundShape, namedInstance } from '../layout/scene/find';
import { labelPoints } from '../layout/scene/label-points';
import { buildScene, type Scene } from '../layout/scene/scene';
import type { FaultNet } from '../engine/model/faults';

interface Name {
  text: string;
  depth: number;
}

/** Names nets by the texts that lie on them. */
export class NetNames {
  private readonly scenes = new Map<string, Scene>();

  constructor(
    private readonly layout: Layout,
    private readonly top: number,
  ) {}

  /** The label highest in the hierarchy, and of those the first by its text. One in a lower cell reads "cell/text". */
  readonly nameOf = remembered(({ labelled }: FaultNet): string | undefined => {
    const names = labelled.flatMap(({ textLayer, region }) => this.namesOn(region, textLayer));
    return names.sort((a, b) => a.depth - b.depth || (a.text < b.text ? -1 : 1))[0]?.text;
  });

  private namesOn(region: Region, textLayer: string): Name[] {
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

  private nameAt({ instance, number }: FoundShape, textLayer: string): Name {
    const { cells } = this.layout;
    const text = cells[instance.cell].labels.get(textLayer)?.[number].text ?? '';
    const { cell, depth } = namedInstance(this.layout, instance);
    return { text: depth === 0 ? text : `${cells[cell].name}/${text}`, depth };
  }

  private sceneOf(textLayer: string): Scene {
    const scene = this.scenes.get(textLayer) ?? buildScene(this.layout, this.top, [labelPoints(textLayer)]);
    this.scenes.set(textLayer, scene);
    return scene;
  }
}
