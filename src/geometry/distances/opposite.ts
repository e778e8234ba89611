import { type Edge, edgeLength, runsAlong } from '../edge-layers/grid-lines';
import { writePair } from '../pair-layers/pair-list';
import { newCorners, writeCorners } from '../pair-layers/quadrangle';
import { closeParts } from './close-parts';
import { DEFAULT_OPTIONS, type DistanceRule } from './rule';
import { liesAcross } from './shields';

/** The parts of a marked edge that have another marked edge straight across the polygon, with nothing in between. */
export function oppositeParts(edge: Edge, marked: Edge[], outline: Edge[]): Edge[] {
  const limit = Math.ceil(outline.reduce((sum, side) => sum + edgeLength(side), 0));
  const rule: DistanceRule = { ...DEFAULT_OPTIONS, relation: 'width', metric: 'projection', limit };
  const [pair, corners] = [newCorners(), newCorners()];
  return marked.flatMap((other) => {
    const parts = closeParts(edge, other, rule);
    if (!parts) return [];
    writePair(pair, 0, ...parts);
    writeCorners(pair, 0, corners);
    const isBetween = (side: Edge): boolean =>
      !parts.some((part) => runsAlong(side, part)) && liesAcross(side, corners);
    return outline.some(isBetween) ? [] : [parts[0]];
  });
}
