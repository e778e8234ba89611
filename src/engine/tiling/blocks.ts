// Large cells that are placed several times, such as pads and memories. Tiles that are cut on their borders repeat.
import { type Bounds, owns } from '../../geometry/bounds';
import { PLACEMENT_SIZE, PlacementField as Field } from '../../layout/model';
import { cellExtent, PLACEMENT_LIST_HEADER, type Scene } from '../../layout/scene/scene';
import { transformBounds } from '../../layout/scene/transform';
import { child, type Instance, rootInstance } from '../../layout/scene/walk';
import { groupBy } from '../../support/group';
import { type Axis, type Part, split } from './part';

/** More large instances than this are an array, which is cut on its pitch. */
const MAX_INSTANCES = 2000;

export interface BlockLimits {
  /** In a block. */
  leastShapes: number;
  /** Of a block, and of a tile. Blocks may overlap by a part of it. */
  leastSide: number;
}

/** Each block gets a part of its own, where straight cuts can do that. */
export function splitAtBlocks(whole: Part, scene: Scene, limits: BlockLimits): Part[] {
  const splitAt = (part: Part, near: Bounds[]): Part[] => {
    const blocks = near.filter(({ x1, y1, x2, y2 }) => owns(part.bounds, (x1 + x2) / 2, (y1 + y2) / 2));
    const border = borderWithin(part.bounds, blocks, limits.leastSide);
    return border ? split(part, border.axis, border.at).flatMap((half) => splitAt(half, blocks)) : [part];
  };
  return splitAt(whole, findBlocks(scene, limits));
}

/** The boxes of the outermost instances whose cell is placed again in the same orientation. */
function findBlocks(scene: Scene, { leastShapes, leastSide }: BlockLimits): Bounds[] {
  const blocks: Bounds[] = [];
  for (let level = [rootInstance(scene)]; level.length > 0;) {
    const instances = largeChildren(scene, level, leastShapes);
    level = [];
    for (const twins of groupBy(instances, ({ cell, orientation }) => 8 * cell + orientation).values()) {
      const extent = cellExtent(scene, twins[0].cell);
      if (twins.length === 1) level.push(twins[0]);
      else if (Math.min(extent.x2 - extent.x1, extent.y2 - extent.y1) >= 2 * leastSide)
        blocks.push(...twins.map((twin) => transformBounds(twin, extent)));
    }
  }
  return blocks.length <= MAX_INSTANCES ? blocks : [];
}

function largeChildren({ data, placementLists, flatTotals }: Scene, parents: Instance[], least: number): Instance[] {
  const found: Instance[] = [];
  for (const parent of parents) {
    const list = placementLists[parent.cell];
    for (let i = 0; list !== 0 && i < data[list + PLACEMENT_LIST_HEADER]; i++) {
      const record = data[list] + PLACEMENT_SIZE * i;
      if (flatTotals[data[record + Field.cell]] < least) continue;
      const [columns, rows] = [data[record + Field.columns], data[record + Field.rows]];
      if (found.length + columns * rows > MAX_INSTANCES) return [];
      for (let copy = 0; copy < columns * rows; copy++)
        found.push(child(data, record, parent, copy % columns, Math.floor(copy / columns)));
    }
  }
  return found;
}

interface Line {
  axis: Axis;
  at: number;
}

/** Of the blocks' borders that cross no block, the one that most of them lie on. So a ring of pads comes off first. */
function borderWithin(bounds: Bounds, blocks: readonly Bounds[], leastSide: number): Line | undefined {
  const lines = (['y', 'x'] as const).flatMap((axis) => {
    const [low, high] = [`${axis}1`, `${axis}2`] as const;
    const [from, to, overlap] = [bounds[low], bounds[high], leastSide / 2];
    const crosses = (at: number): boolean =>
      blocks.some((block) => block[low] + overlap < at && at < block[high] - overlap);
    // What lies in a narrow gap between two blocks goes with the first.
    const isFollowed = (end: number): boolean =>
      [...blocks.map((block) => block[low]), to].some((next) => next > end - overlap && next < end + 3 * leastSide);
    const borders = [
      ...blocks.map((block) => block[low]),
      ...blocks.map((block) => block[high]).filter((end) => !isFollowed(end)),
    ];
    return [...groupBy(borders, (at) => at)]
      .filter(([at]) => at >= from + overlap && at <= to - overlap && !crosses(at))
      .sort(([a], [b]) => a - b)
      .map(([at, { length }]) => ({ axis, at, blocks: length, room: Math.min(at - from, to - at) }));
  });
  return lines.sort((a, b) => b.blocks - a.blocks || b.room - a.room).at(0);
}
