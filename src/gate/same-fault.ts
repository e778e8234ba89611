// Whether two violations of one rule, in the same coordinates, are one fault.
import { holds, TOLERANCE } from '../findings/places/box-finder';
import type { Shape } from '../findings/places/frame';
import { liesOn } from '../findings/places/lies-on';
import { sizeOfMarker } from '../findings/places/marker';
import type { Marker } from '../findings/model';
import type { Report } from './model';
import { joined, mix, mixLength, mixText } from '../support/hashing/hash';

/** `same` is no worse, and may be better. */
export type Change = 'same' | 'worse';

/** The same in whichever order the points come, since a turned cell's markers start elsewhere. */
function hashOfPoints(seed: number, points: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < points.length; at += 2)
    sum = (sum + mixLength(mixLength(seed, points[at]), points[at + 1])) | 0;
  return sum;
}

function hashOfMarker(seed: number, marker: Marker): number {
  if (marker.kind === 'point') return hashOfPoints(mix(seed, 1), [marker.x, marker.y]);
  if (marker.kind === 'edge') return hashOfPoints(mix(seed, 2), marker.edge);
  if (marker.kind === 'edgePair')
    return mix(3, hashOfPoints(seed, marker.first)) + mix(3, hashOfPoints(seed, marker.second));
  return marker.rings.reduce((sum, ring) => (sum + hashOfPoints(seed, ring)) | 0, mixLength(4, sizeOfMarker(marker)));
}

/** An antenna's limit depends on the diodes on its net. */
const hasOwnLimit = ({ unit }: Shape): boolean => unit === '';

/** 53 bits that are equal for equal shapes with an equal `seed`, which may have as many. */
export function fingerprintOf(seed: number, shape: Shape): number {
  const { marker, measured = -1 } = shape;
  const limit = hasOwnLimit(shape) ? (shape.limit ?? 0) : 0;
  const [high, low] = [Math.floor(seed / 2 ** 21) | 0, seed % 2 ** 21];
  const hashWith = (start: number): number =>
    mixLength(mixLength(mix(start, hashOfMarker(start, marker)), measured), limit);
  return joined(hashWith(mix(high, low)), hashWith(mix(~low, high)));
}

/** The same, which tells a script's faults apart by their evidence too. */
export function exactFingerprintOf(seed: number, shape: Shape): number {
  const { evidence } = shape;
  if (evidence === undefined) return fingerprintOf(seed, shape);
  return fingerprintOf(joined(mixText(Math.floor(seed / 2 ** 21), evidence), mixText(seed | 0, evidence)), shape);
}

/** Whether the same lies behind two markers of a script. */
export const haveSameEvidence = (now: Shape, before: Shape): boolean =>
  now.evidence !== undefined && now.evidence === before.evidence;

export const scriptRulesOf = ({ rules }: Pick<Report, 'rules'>): Set<string> =>
  new Set(rules.filter(({ check }) => check === 'output').map(({ id }) => id));

/** How much further from the limit it is now. Absent if it is now on the limit's other side. */
function worseningOf(now: Shape, before: Shape): number | undefined {
  // Without both measures, the markers decide.
  if (now.measured === undefined || before.measured === undefined) return 0;
  const [miss, missBefore] = [now, before].map(({ measured = 0 }) => measured - (now.limit ?? 0));
  if (hasOwnLimit(now) && before.limit !== undefined && before.limit !== now.limit) {
    const byOwnLimits = Math.abs(miss) - Math.abs(before.measured - before.limit);
    return Math.max(byOwnLimits, Math.sign(miss) * (now.measured - before.measured));
  }
  return miss * missBefore < 0 ? undefined : Math.abs(miss) - Math.abs(missBefore);
}

/**
 * Tells the violations of which a smaller marker need not be the milder one. A script's polygon or edge may be
 * a gap, an area or a length that is too small, and its measure, if it has one, is only that of its worst part.
 */
export function mayWorsenByShrinking(report: Pick<Report, 'rules'>): (rule: string, marker: Marker) => boolean {
  const ofScripts = scriptRulesOf(report);
  return (rule, { kind }) => kind !== 'edgePair' && ofScripts.has(rule);
}

/** Whether it marks a part of what `whole` marks, and is no further from the limit. */
export function isPartOf(shape: Shape, whole: Shape, dbu: number): boolean {
  if (shape.evidence !== whole.evidence) return false;
  const worsening = worseningOf(shape, whole) ?? Infinity;
  return worsening <= TOLERANCE && holds(whole.bbox, shape.bbox) && liesOn(shape.marker, whole.marker, dbu);
}

/** A polygon that is too small gets better by growing, and so does one that fills a gap, but not by getting longer. */
export function hasGrownBetter(now: Shape, before: Shape, dbu: number): boolean {
  const hasImproved = (worseningOf(now, before) ?? 0) < -TOLERANCE;
  const isNear = now.unit !== 'µm' || holds(before.bbox, now.bbox, now.limit);
  return hasImproved && isNear && now.marker.kind === 'polygon' && liesOn(before.marker, now.marker, dbu);
}

/** How a violation relates to an earlier one whose box it touches. Absent if it is another fault. */
export function changeOf(now: Shape, before: Shape, dbu: number): Change | undefined {
  const { kind } = now.marker;
  const worsening = worseningOf(now, before);
  if (kind !== before.marker.kind || worsening === undefined) return undefined;
  if (worsening > TOLERANCE) return 'worse';
  const hasImproved = worsening < -TOLERANCE;
  if (hasGrownBetter(now, before, dbu)) return 'same';
  if (sizeOfMarker(now.marker) > sizeOfMarker(before.marker) * (1 + TOLERANCE)) return 'worse';
  // Two edges that are too close get better by moving apart, but not past the limit.
  const slack = hasImproved && kind === 'edgePair' ? (now.limit ?? 0) : 0;
  return holds(before.bbox, now.bbox, slack) && liesOn(now.marker, before.marker, dbu, slack) ? 'same' : undefined;
}
