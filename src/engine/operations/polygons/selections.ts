import { EdgeSet } from '../../../geometry/edges/edge-set';
import { type Elements, elementsOf } from '../../../geometry/elements/elements';
import {
  flagBoxOverlapping,
  flagEqual,
  flagInside,
  forEachCovered,
  forEachOverlapping,
  forEachTouching,
  forEachTouchingEdge,
  type Visit,
} from '../../../geometry/elements/relations';
import { polygonsOf } from '../../../geometry/polygons/polygons';
import { Region } from '../../../geometry/region/region';
import { isInRange } from '../../../plan/plan';
import { isWholeView, matters, seesWhole, type View } from '../../model/operation';
import type { Value } from '../../model/values';
import { type Areas, nearEach, type NodeOf, type OperationOf } from './common';
import { dotsOf } from './texts';

type Related = NodeOf<'related'>;

const FINDERS = { touching: forEachTouching, overlapping: forEachOverlapping, covering: forEachCovered };

function forEachRelated({ relation, othersApart }: Related, own: Elements, others: Value, visit: Visit): void {
  if (others instanceof EdgeSet) forEachTouchingEdge(own, others, visit);
  else if ('strings' in others) forEachTouchingEdge(own, dotsOf(others), visit);
  else FINDERS[relation as keyof typeof FINDERS](own, elementsOf(others as Areas, othersApart), visit);
}

function flagRelated(node: Related, own: Elements, others: Value): Uint8Array {
  const { relation, count } = node;
  if (relation === 'inside') return flagInside(own, polygonsOf(others as Region));
  if (relation === 'boxOverlapping') return flagBoxOverlapping(own, others as Region);
  if (relation === 'equal') return flagEqual(own, elementsOf(others as Areas, node.othersApart));
  const flags = new Uint8Array(own.count);
  if (!count) {
    forEachRelated(node, own, others, (element) => (flags[element] = 1));
    return flags;
  }
  const partners = new Array<Set<number> | undefined>(own.count);
  forEachRelated(node, own, others, (element, other) => (partners[element] ??= new Set()).add(other));
  return flags.map((_, element) => Number(isInRange(partners[element]?.size ?? 0, count)));
}

/** Whether more of an element can only bring it more partners, and cannot bring too many. */
const isAtLeast = ({ count, relation, kind }: Related): boolean =>
  kind === 'polygons' &&
  relation !== 'covering' &&
  count !== undefined &&
  count.max === undefined &&
  count.below === undefined;

/** A part of a via array already has enough vias. Undefined if an element that matters may have more than are seen. */
function flagEnough(
  { relation, othersApart, count = {} }: Related,
  own: Elements,
  region: Region,
  view: View,
): Uint8Array | undefined {
  const others = elementsOf(region, othersApart);
  const isWhole = ({ boxes: b }: Elements, i: number): boolean =>
    seesWhole(view, b[4 * i] - 2, b[4 * i + 1] - 2, b[4 * i + 2] + 2, b[4 * i + 3] + 2);
  const partners = new Array<Set<number> | undefined>(own.count);
  const hasCutPartner = new Uint8Array(own.count);
  const flags = new Uint8Array(own.count).fill(Number(isInRange(0, count)));
  FINDERS[relation as keyof typeof FINDERS](own, others, (element, other) => {
    if (flags[element]) return;
    if (isWhole(others, other))
      flags[element] = Number(isInRange((partners[element] ??= new Set()).add(other).size, count));
    else hasCutPartner[element] = 1;
  });
  const { boxes: b } = own;
  const isOpen = (flag: number, i: number): boolean =>
    flag === 0 &&
    (hasCutPartner[i] === 1 || !isWhole(own, i)) &&
    matters(view, b[4 * i], b[4 * i + 1], b[4 * i + 2], b[4 * i + 3], 1);
  return flags.some(isOpen) ? undefined : flags;
}

/** A tile's share of the partners: of those that lie within the zone, only as many for each element as settle it. */
function enoughPartners(node: Related, layer: Region, region: Region, { zone }: View): Region {
  const [own, others] = [elementsOf(layer, node.apart), elementsOf(region, node.othersApart)];
  const { boxes: b } = others;
  const isKept = new Uint8Array(others.count);
  for (let other = 0, at = 0; other < others.count; other++, at += 4)
    isKept[other] = Number(b[at] <= zone.x1 || b[at + 1] <= zone.y1 || b[at + 2] >= zone.x2 || b[at + 3] >= zone.y2);
  const mayBeCut = isKept.slice();
  const partners = new Array<Set<number> | undefined>(own.count);
  const isSettled = new Uint8Array(own.count);
  FINDERS[node.relation as keyof typeof FINDERS](own, others, (element, other) => {
    if (isSettled[element] || mayBeCut[other]) return;
    isSettled[element] = Number(isInRange((partners[element] ??= new Set()).add(other).size, node.count ?? {}));
    isKept[other] = 1;
  });
  return others.select(isKept) as Region;
}

/** Whether an element that has no partner is kept. */
const keepsLoners = ({ count, invert }: Related): boolean => (count !== undefined && isInRange(0, count)) !== invert;

export const related: OperationOf<'related'> = {
  apply(node, [layer, others], view) {
    const own = elementsOf(layer as Areas, node.apart);
    const flags =
      isAtLeast(node) && others instanceof Region
        ? flagEnough(node, own, others, view)
        : flagRelated(node, own, others);
    if (!flags || (isAtLeast(node) && !(others instanceof Region) && !isWholeView(view))) return undefined;
    return own.select(node.invert ? flags.map((flag) => 1 - flag) : flags);
  },
  needs: (node) => (keepsLoners(node) ? [0] : [0, 1]),
  passes: (node, isEmpty) => (isEmpty[1] && keepsLoners(node) ? 0 : undefined),
  standIn: (node, [layer, others], view) => (isAtLeast(node) ? enoughPartners(node, layer, others, view) : undefined),
  tiled(node) {
    const { count, relation, kind } = node;
    if (isAtLeast(node)) return { ...nearEach(2), wholeOthers: true, judges: true };
    if (relation === 'boxOverlapping') return { reach: 1, perElement: true, picks: true };
    // Shapes that overlap spoil each other's covering, so none can be judged by itself.
    if (relation === 'covering') return kind === 'shapes' ? undefined : nearEach(2);
    return count ? { ...nearEach(2), wholeOthers: true } : nearEach(2);
  },
};
