import type { Edge, Finding, Marker } from '../page/data';
import { rounded } from '../page/words';

type EdgePair = Extract<Marker, { kind: 'edgePair' }>;

/** How far the second edge of a pair has to move, and which way. */
export interface EdgeMove {
  distance: number;
  /** A unit vector. */
  x: number;
  y: number;
}

/** Coordinates are decimal fractions, so what is equal may differ by this much. */
const ROUNDING = 1e-6;
/** Radians. */
const SLIGHTEST_ANGLE = 1e-3;

const DECIMALS = { µm: 4, 'µm²': 6, '°': 2, '%': 2, '': 1 };

function quantity(value: number, unit: Finding['unit'] = '', decimals = DECIMALS[unit]): string {
  return `${rounded(value, decimals)}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

/** "0.12 µm, needs 0.14". It takes more decimals where the two would look the same. */
export function measurementText({ measured, limit, unit = '' }: Finding, check: string): string | undefined {
  if (measured === undefined) return undefined;
  if (limit === undefined) return quantity(measured, unit);
  const looksSame = rounded(measured, DECIMALS[unit]) === rounded(limit, DECIMALS[unit]);
  const value = quantity(measured, unit, looksSame ? 8 : DECIMALS[unit]);
  if (check === 'grid') return `${value} off the grid`;
  if (limit === 0 && measured > 0) return `${value}, none allowed`;
  if (check === 'angle') return `${value}, needs a multiple of ${rounded(limit)}`;
  return `${value}, ${measured < limit || check === 'cut' ? 'needs' : 'limit'} ${rounded(limit)}`;
}

function direction([x1, y1, x2, y2]: Edge): [number, number] {
  const length = Math.hypot(x2 - x1, y2 - y1);
  return [(x2 - x1) / length, (y2 - y1) / length];
}

const roundUp = (length: number, step: number): number => Math.ceil(length / step - ROUNDING) * step;

/** Absent where the edges meet in a tip, which no move of an edge opens. */
export function edgeMove(finding: Finding, check: string, dbu: number): EdgeMove | undefined {
  const { marker, measured, limit } = finding;
  if (marker.kind !== 'edgePair' || measured === undefined || limit === undefined || measured >= limit)
    return undefined;
  const [alongX, alongY] = direction(marker.second);
  if (Number.isNaN(alongX) || isTip(marker, measured)) return undefined;
  const [x1, y1, x2, y2] = marker.way;
  if (!areParallel(marker)) {
    const [x, y] = direction(marker.way);
    return { distance: roundUp(limit - measured, dbu), x, y };
  }
  // The second edge's material is on its left: it retreats from a space, and advances to widen or to enclose.
  const toLeft = (marker.second[0] - marker.first[0]) * -alongY + (marker.second[1] - marker.first[1]) * alongX;
  const sign = Math.abs(toLeft) > ROUNDING ? Math.sign(toLeft) : check === 'space' || check === 'separation' ? 1 : -1;
  const across = Math.abs((x2 - x1) * -alongY + (y2 - y1) * alongX);
  const aside = Math.abs((x2 - x1) * alongX + (y2 - y1) * alongY);
  // From corner to corner, moving straight out gains less distance than it covers.
  const isEuclidean = Math.abs(Math.hypot(across, aside) - measured) < dbu;
  const needed = isEuclidean && aside < limit ? Math.sqrt(limit ** 2 - aside ** 2) : limit;
  return { distance: roundUp(needed - across, dbu), x: sign * -alongY, y: sign * alongX };
}

function areParallel({ first, second }: EdgePair): boolean {
  const [ax, ay] = direction(first);
  const [bx, by] = direction(second);
  // The ends of a slanted edge's part are rounded. A part that is one point has no direction, and passes.
  return !(Math.abs(ax * by - ay * bx) > SLIGHTEST_ANGLE);
}

function isTip(pair: EdgePair, measured: number): boolean {
  return measured === 0 && !areParallel(pair);
}

function directionText({ x, y }: EdgeMove): string {
  const vertical = Math.abs(y) > SLIGHTEST_ANGLE && (y > 0 ? 'up' : 'down');
  const horizontal = Math.abs(x) > SLIGHTEST_ANGLE && (x > 0 ? 'right' : 'left');
  return [vertical, horizontal].filter(Boolean).join(' and ');
}

/** For an area that must not be there at all. Only a rectangle tells how far an edge is from clearing it. */
function clearingAdvice({ bbox: [x1, y1, x2, y2], measured = 0, unit }: Finding): string | undefined {
  const [width, height] = [x2 - x1, y2 - y1];
  if (unit !== 'µm²' || Math.abs(width * height - measured) > ROUNDING * measured) return undefined;
  return `To clear the marked area, an edge has to move by at least ${quantity(Math.min(width, height), 'µm')}.`;
}

/** What would end the violation, where its measurement tells. */
export function adviceOn(finding: Finding, check: string, dbu: number): string | undefined {
  const { marker, measured, limit, unit } = finding;
  const move = edgeMove(finding, check, dbu);
  if (move)
    return `Move edge B ${directionText(move)} by ${quantity(move.distance, 'µm')}, or edge A as far the other way.`;
  if (measured === undefined || limit === undefined) return undefined;
  if (check === 'grid') return `Move the vertex by ${quantity(measured, unit)}, onto the grid.`;
  if (finding.relation === 'equals') return 'Delete one of the two shapes.';
  if (finding.relation === 'contains') return 'Delete shape B, or move it out of A.';
  if (limit === 0) return clearingAdvice(finding);
  if (marker.kind === 'edgePair' && isTip(marker, measured)) {
    return `The edges meet in a sharp tip. Cut it off or fill it, up to where they are ${quantity(limit, 'µm')} apart.`;
  }
  if (check === 'cut') return `Make it a square of ${quantity(limit, 'µm')}.`;
  const gap = Math.abs(limit - measured);
  if (unit === 'µm' && gap > 0) return `An edge has to move by ${quantity(roundUp(gap, dbu), unit)}.`;
  if (unit === 'µm²') return `The area has to ${measured < limit ? 'grow' : 'shrink'} by ${quantity(gap, unit)}.`;
  if (unit === '%')
    return `The coverage has to ${measured < limit ? 'rise' : 'fall'} by ${quantity(gap, unit)} of the area.`;
  return undefined;
}
