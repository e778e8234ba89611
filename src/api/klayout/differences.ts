// Compares markers by place, since two checkers may cut the same fault into different pieces.
import type { Box } from '../../findings/model';
import { BoxIndex } from '../../geometry/box-index';
import { byNaturalOrder } from '../../support/words';
import type { MarkerBoxes } from './read-markers';

export interface Difference {
  /** The checker whose marker this is. */
  in: 'klayout' | 'sweepdrc';
  /** `alone`: no marker of the other checker touches it. `larger`: it reaches beyond those that do. */
  kind: 'alone' | 'larger';
  /** Micrometres. */
  bbox: Box;
}

export interface RuleComparison {
  rule: string;
  /** The numbers of markers. They may differ where the places agree. */
  klayout: number;
  sweepdrc: number;
  differences: Difference[];
}

/** Nanometres. Both checkers round the ends of slanted edges. */
const TOLERANCE = 2;

const nanometres = (value: number): number => Math.round(value * 1000);

function unmatched(checker: Difference['in'], boxes: Box[], others: Box[]): Difference[] {
  const coordinates = Int32Array.from(others.flat(), nanometres);
  const index = others.length > 0 ? new BoxIndex(coordinates) : undefined;
  const distinct = [...new Map(boxes.map((box) => [box.join(), box])).values()];
  return distinct.flatMap((bbox): Difference[] => {
    const [x1, y1, x2, y2] = bbox.map(nanometres);
    const near =
      index?.search({ x1: x1 - TOLERANCE, y1: y1 - TOLERANCE, x2: x2 + TOLERANCE, y2: y2 + TOLERANCE }) ?? [];
    const isReached = (limit: number, side: number): boolean =>
      near.some((other) => (coordinates[4 * other + side] - limit) * (side < 2 ? 1 : -1) <= TOLERANCE);
    if ([x1, y1, x2, y2].every(isReached)) return [];
    return [{ in: checker, kind: near.length === 0 ? 'alone' : 'larger', bbox }];
  });
}

/** Each rule for which either checker has a marker. */
export function compareMarkers(klayout: MarkerBoxes, sweepdrc: MarkerBoxes): RuleComparison[] {
  return [...new Set([...klayout.keys(), ...sweepdrc.keys()])].sort(byNaturalOrder).map((rule) => {
    const [theirs, ours] = [klayout.get(rule) ?? [], sweepdrc.get(rule) ?? []];
    const differences = [...unmatched('klayout', theirs, ours), ...unmatched('sweepdrc', ours, theirs)];
    differences.sort((a, b) => a.bbox[0] - b.bbox[0] || a.bbox[1] - b.bbox[1]);
    return { rule, klayout: theirs.length, sweepdrc: ours.length, differences };
  });
}
