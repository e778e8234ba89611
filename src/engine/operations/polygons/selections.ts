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
import { polygonsOf } from '../../../geometry/region/polygons';
import type { Region } from '../../../geometry/region/region';
import { isInRange } from '../../../plan/plan';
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

/** Whether an element that has no partner is kept. */
const keepsLoners = ({ count, invert }: Related): boolean => (count !== undefined && isInRange(0, count)) !== invert;

export const related: OperationOf<'related'> = {
  apply(node, [layer, others]) {
    const own = elementsOf(layer as Areas, node.apart);
    const flags = flagRelated(node, own, others);
    return own.select(node.invert ? flags.map((flag) => 1 - flag) : flags);
  },
  needs: (node) => (keepsLoners(node) ? [0] : [0, 1]),
  passes: (node, isEmpty) => (isEmpty[1] && keepsLoners(node) ? 0 : undefined),
  tiled({ count, relation, kind }) {
    if (relation === 'boxOverlapping') return { reach: 1, perElement: true };
    // Shapes that overlap spoil each other's covering, so none can be judged by itself.
    if (relation === 'covering') return kind === 'shapes' ? undefined : nearEach(2);
    return count ? { ...nearEach(2), wholeOthers: true } : nearEach(2);
  },
};
