import type { NodeId, PlanRule } from '../../plan/plan';
import type { Findings, Violation } from '../../findings/model';
import { type Bounds, emptyBounds, extend, packBounds } from '../../geometry/bounds';
import { KdTree } from '../../geometry/trees/kd-tree';
import type { Origin, PathStep } from '../model/answer';
import { type Figure, simplestFigure } from '../model/figure';
import { countBySearch, type Hit, type LayerIndex, type NearHit } from './layer-index';
import type { Probe } from '../model/probe';

interface DerivedHit extends Hit {
  /** The lowest placement that holds all the shapes that the polygon is made from. */
  placement: number;
}

/** The rule whose violations are the polygons of a layer. */
export function ruleListing(node: NodeId, layerName: string): PlanRule {
  return { id: layerName, check: 'forbidden', severity: 'error', requirement: '', layer: node, layerName };
}

/** The merged polygons of a layer that a deck derives. They depend on their surroundings, so they are flat. */
export class DerivedLayer implements LayerIndex {
  readonly size: number;
  readonly bounds = emptyBounds();
  private readonly hits: DerivedHit[];
  private readonly tree: KdTree;
  private readonly placements: Findings['placements'];

  /** From the findings of `ruleListing`. */
  constructor(
    readonly layer: string,
    { list, placements }: Findings,
    dbu: number,
  ) {
    this.hits = Array.from(list, (found) => ({
      ...figureOf(found, dbu),
      source: this,
      placement: found.owner.placement,
    }));
    this.size = this.hits.length;
    this.tree = KdTree.ofBoxes(packBounds(this.hits));
    this.placements = placements;
    for (const { bounds } of this.hits) extend(this.bounds, bounds.x1, bounds.y1, bounds.x2, bounds.y2);
  }

  search({ x1, y1, x2, y2 }: Bounds, visit: (hit: Hit) => unknown): void {
    this.tree.search(x1, y1, x2, y2).every((index) => visit(this.hits[index]) !== false);
  }

  count(window: Bounds, accepts: (hit: Hit) => boolean): number {
    return countBySearch(this, window, accepts);
  }

  *byDistance(probe: Probe): Iterable<NearHit> {
    const distanceTo = (index: number): number => probe.distanceTo(this.hits[index]);
    for (const { index, distance } of this.tree.byDistance(probe.bounds.x1, probe.bounds.y1, { distanceTo })) {
      yield { hit: this.hits[index], distance };
    }
  }

  originOf({ placement }: DerivedHit): Origin {
    const path: PathStep[] = [];
    for (let at: number | undefined = placement; at !== undefined; at = this.placements[at].parent) {
      const { cell, x, y, rotate, mirror } = this.placements[at];
      path.unshift({ cell, x, y, rotate, mirror });
    }
    return { cell: this.placements[placement].cell, path };
  }
}

function figureOf({ marker }: Violation, dbu: number): Figure {
  if (marker.kind !== 'polygon') throw new Error(`A layer of polygons gave a marker of the kind ${marker.kind}.`);
  return simplestFigure(marker.rings.map((ring) => ring.map((length) => Math.round(length / dbu))));
}
