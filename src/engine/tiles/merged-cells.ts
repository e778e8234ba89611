import { heightAt, offsetOf } from '../../geometry/lines/line';
import { type Region, remembered } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { PLACEMENT_LIST_HEADER, type Scene } from '../../layout/scene/scene';
import { edgeCountOf, shapeList } from '../../layout/scene/shapes';
import { combineOrientations } from '../../layout/scene/transform';
import { child, type Instance } from '../../layout/scene/walk';
import { type MergedCell, mergePieces, type Pieces } from './placing';

/** A cell is merged from at most this many edges: its own, and those of its merged children. */
const MAX_EDGES = 16_000;
const MAX_REACH = 2 ** 24;
/** Integers that one thread keeps. */
const MAX_KEPT = 2 ** 22;
/** Merging pays only for a cell that is met this often. */
const LEAST_USES = 4;

/** Merging the top cell is tried where each stored shape or placement stands for this many shapes. */
const REPEATED = 64;

const sizeOf = ({ flat, slanted }: MergedCell): number => flat.length + slanted.length;

/**
 * Merges cells from the bottom up, once for each layer: as drawn, and turned by a quarter. What the copies in an array
 * cover of each other is then gone before any tile meets it, and the wells of a whole memory are a few stripes.
 */
class MergedCells {
  /** The merged cell, null where it does not qualify, or how often it was met so far. */
  private readonly known = new Map<number, MergedCell | null | number>();
  private kept = 0;

  constructor(private readonly scene: Scene) {}

  /** Undefined where the cell's shapes and children must go one by one. */
  of({ cell, orientation }: Instance, layer: number): MergedCell | undefined {
    const key = this.keyOf(cell, orientation, layer);
    const known = this.known.get(key) ?? 0;
    if (typeof known !== 'number') return known ?? undefined;
    if (known >= LEAST_USES) return this.now(cell, orientation, layer) ?? undefined;
    this.known.set(key, known + 1);
    return undefined;
  }

  private keyOf(cell: number, orientation: number, layer: number): number {
    return 2 * (cell * this.scene.layers.length + layer) + (orientation & 1);
  }

  /** Merges it, however seldom it has been met. */
  now(cell: number, orientation: number, layer: number): MergedCell | null {
    const key = this.keyOf(cell, orientation, layer);
    const known = this.known.get(key) ?? 0;
    if (typeof known !== 'number') return known;
    const pieces = this.kept < MAX_KEPT ? this.piecesOf(cell, orientation & 1, layer) : undefined;
    const merged = pieces ? packed(mergePieces(this.scene, layer, pieces, WHOLE_PLANE, { x: 0, y: 0 })) : null;
    this.known.set(key, merged);
    this.kept += merged ? sizeOf(merged) : 0;
    return merged;
  }

  private piecesOf(cell: number, orientation: number, layer: number): Pieces | undefined {
    const { data, extents, placementLists, flatCounts, layers } = this.scene;
    if (extents.subarray(4 * cell, 4 * cell + 4).some((value) => Math.abs(value) > MAX_REACH)) return undefined;
    const own = { cell, orientation, dx: 0, dy: 0, parent: undefined, depth: 0 };
    const [shapes, list] = [shapeList(this.scene, cell, layer), placementLists[cell]];
    const pieces: Pieces = shapes === 0 ? { instances: [], merged: [] } : { instances: [own], merged: [undefined] };
    let edges = shapes === 0 ? 0 : edgeCountOf(data, shapes);
    for (let i = 0; list !== 0 && i < data[list + PLACEMENT_LIST_HEADER] && edges <= MAX_EDGES; i++) {
      const record = data[list] + PLACEMENT_SIZE * i;
      const [inner, columns] = [data[record + Field.cell], data[record + Field.columns]];
      if (flatCounts[inner * layers.length + layer] === 0) continue;
      const merged = this.now(inner, combineOrientations(orientation, data[record + Field.orientation]), layer);
      if (!merged) return undefined;
      const copies = columns * data[record + Field.rows];
      edges += copies * Math.max(1, sizeOf(merged) / 4);
      for (let copy = 0; copy < copies && edges <= MAX_EDGES; copy++) {
        pieces.instances.push(child(data, record, own, copy % columns, Math.floor(copy / columns)));
        pieces.merged.push(merged);
      }
    }
    return edges <= MAX_EDGES ? pieces : undefined;
  }
}

/** Null if an edge ends off the grid: such a crossing must be found where the tile lies. */
function packed({ flat, loose }: Region): MergedCell | null {
  const ends = loose.flatMap(({ line, x1, x2, sign }) =>
    (sign > 0 ? [x1, x2] : [x2, x1]).flatMap((x) => [x, heightAt(line, x)]),
  );
  const isOnGrid = (value: number, at: number): boolean => {
    if (!Number.isInteger(value) || (at & 1) === 0) return Number.isInteger(value);
    const { line } = loose[at >> 2];
    return BigInt(line.run) * BigInt(value) - BigInt(line.rise) * BigInt(ends[at - 1]) === offsetOf(line);
  };
  return ends.every(isOnGrid) ? { flat: flat.slice(), slanted: Int32Array.from(ends) } : null;
}

export const mergedCellsOf = remembered((scene: Scene) => new MergedCells(scene));

/** By layer: its shapes, or as many as its merged top cell stands for. The wells of a memory are then light. */
export function wholeWeightsOf(scene: Scene): number[] {
  const { layers, top, flatCounts, flatTotals, storedCount } = scene;
  return layers.map((_, layer) => {
    const shapes = flatCounts[top * layers.length + layer];
    const isWorthTrying = shapes > MAX_EDGES && flatTotals[top] >= REPEATED * storedCount;
    const merged = isWorthTrying ? mergedCellsOf(scene).now(top, 0, layer) : null;
    return merged ? Math.min(shapes, Math.ceil(sizeOf(merged) / 8)) : shapes;
  });
}
