// The shapes that take part in a violation beside those at its edges.
import { type Bounds, extend, grown, intersection } from '../../geometry/bounds';
import type { FoundShape } from '../../layout/scene/find';
import type { Scene } from '../../layout/scene/scene';
import type { Instance } from '../../layout/scene/walk';
import type { Provenance } from './provenance';
import { isCovered, isSame, isUnder, shapesIn } from './shapes';
import { Role, type Sources } from './sources';

const MOST_CONTRIBUTORS = 6;
/** Of the shapes around a marker, no more than this many are tried. */
const MOST_TRIED = 200;

/** One shape of each layer and placement that adds material at the marker, those of higher cells first. */
export function contributorsOf(
  scene: Scene,
  sources: Sources,
  { sides, near, lowest }: Provenance,
  owner: Instance,
  bounds: Bounds,
): FoundShape[] {
  const window = grown(bounds, 1);
  const named = [...sides];
  const candidates = near
    .slice(0, MOST_TRIED)
    .filter(
      (shape) =>
        !sides.includes(shape) && sources.parts.get(shape.layer)?.role !== Role.connects && isUnder(shape, owner),
    )
    .sort((a, b) => a.instance.depth - b.instance.depth);
  const branch = branchOf(lowest, owner);
  const own = branch ? near.filter((shape) => isUnder(shape, branch)) : [];
  for (const shape of candidates) {
    if (named.length === sides.length + MOST_CONTRIBUTORS) break;
    if (named.some(({ layer, instance }) => layer === shape.layer && isSame(instance, shape.instance))) continue;
    // A parent's shape that repeats what the cell has is not why the parent is at fault.
    if (!isCovered(shape, own.includes(shape) ? named : [...named, ...own], window)) named.push(shape);
  }
  const found = named.slice(sides.length);
  if (!branch || sources.isLocal || sources.isOnGrid || found.some((shape) => !isUnder(shape, branch))) return found;
  const cause = causeFromAfar(
    scene,
    sources,
    sides,
    bounds,
    (shape) => isUnder(shape, owner) && !isUnder(shape, branch),
  );
  return cause ? [cause, ...found] : found;
}

/** The child of the owner that holds the lowest instance, unless that is the owner itself. */
function branchOf(lowest: Instance, owner: Instance): Instance | undefined {
  let branch = lowest;
  while (branch.parent && branch.depth > owner.depth + 1) branch = branch.parent;
  return branch.depth > owner.depth ? branch : undefined;
}

/** The nearest foreign shape that can act on the marker by being sized, or by touching the shapes at it. */
function causeFromAfar(
  scene: Scene,
  { parts }: Sources,
  sides: readonly FoundShape[],
  bounds: Bounds,
  isForeign: (shape: FoundShape) => boolean,
): FoundShape | undefined {
  const around = { ...bounds };
  for (const { bounds: side } of sides) extend(around, side.x1, side.y1, side.x2, side.y2);
  const causes = [...parts].flatMap(([layer, { role, reach }]) => {
    if (role === Role.connects) return [];
    const window = grown(around, reach + 1);
    const shapes = shapesIn(scene, [layer], window, MOST_TRIED);
    const own = shapes.filter((shape) => !isForeign(shape));
    return shapes.filter((shape) => isForeign(shape) && !isCovered(shape, own, window));
  });
  const gapTo = (shape: FoundShape): number => {
    const { x1, y1, x2, y2 } = intersection(shape.bounds, bounds);
    return Math.hypot(Math.max(0, x1 - x2), Math.max(0, y1 - y2));
  };
  return causes.sort((a, b) => gapTo(a) - gapTo(b)).at(0);
}

/** The shape of these layers that holds most of a box. */
export function shapeMostIn(scene: Scene, layers: readonly number[], box: Bounds): FoundShape | undefined {
  const shareOf = (shape: FoundShape): number => {
    const { x1, y1, x2, y2 } = intersection(shape.bounds, box);
    return (x2 - x1) * (y2 - y1);
  };
  return shapesIn(scene, layers, box, MOST_TRIED)
    .sort((a, b) => shareOf(b) - shareOf(a))
    .find((shape) => !isCovered(shape, [], box));
}
