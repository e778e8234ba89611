// Which part of the layout to show for what.
import type { Box, Finding, PageData, Topic } from '../../page/data';
import type { LoadedLayout } from './load';
import type { SeenShape } from './probe';
import { atLeast, boxAround, boxesTouch, boxOfPoints, centreOf, longerSide } from './view';

/** The frame around a distance, in multiples of the distance that the rule needs. */
const FRAME_IN_LIMITS = { least: 5, most: 12 };
/** The frame around a small marker, in multiples of its size. */
const FRAME_IN_MARKERS = 5;
const SMALLEST_FRAME_UNITS = 400;
/** A frame takes in the shapes that belong to it, unless that would leave its subject hard to see. */
const MOST_GROWTH = 12;

export function dieOf({ die, dbu }: PageData, layout: LoadedLayout | undefined): Box {
  const frame = layout?.reduced?.overview.frame;
  const { x1 = 0, y1 = 0, x2 = 0, y2 = 0 } = layout?.picture.bounds ?? {};
  const units = frame
    ? [frame.left, frame.top - frame.height * frame.pixel, frame.left + frame.width * frame.pixel, frame.top]
    : [x1, y1, x2, y2];
  const drawn = units.map((value) => value * dbu) as Box;
  // The report's box spans the layers of the rules that ran, which may be fewer than those that are drawn.
  const boxes = [die, drawn].filter((box): box is Box => box !== undefined && longerSide(box) > 0);
  return atLeast(boxes.length > 0 ? boxAround(boxes) : [0, 0, 1, 1], dbu);
}

function probeBox({ probe }: Topic): Box | undefined {
  if (probe?.kind === 'point') return [probe.x, probe.y, probe.x, probe.y];
  return probe?.kind === 'polygon' ? boxOfPoints(probe.rings[0]) : undefined;
}

/** The marker with room around it. Long edges are shown where they are closest. */
export function frameOf({ marker, bbox, limit, unit }: Finding, dbu: number): Box {
  const needed = unit === 'µm' && limit ? limit : 0;
  const size = longerSide(bbox);
  const usual = Math.max(FRAME_IN_LIMITS.least * needed, SMALLEST_FRAME_UNITS * dbu);
  const most = Math.max(FRAME_IN_LIMITS.most * needed, usual);
  if (marker.kind === 'edgePair' && size > most) {
    const middle = centreOf(marker.way);
    return atLeast([...middle, ...middle], Math.max(most, 2 * longerSide(marker.way)));
  }
  // A pinhole or a nick would be a speck in the usual frame.
  const tight = FRAME_IN_MARKERS * size;
  return atLeast(bbox, size > 0 ? Math.min(usual, tight) : usual);
}

export function frameOfNet({ bbox, net }: Finding): Box {
  return boxAround([bbox, ...(net?.boxes ?? [])]);
}

/** "12.5, 40" is a point, and four numbers are a box. Brackets, semicolons and the unit may stand as tools print them. */
export function parsePlace(text: string): Box | undefined {
  const words = text
    .replaceAll('−', '-')
    .split(/(?:[\s,;()[\]]|to|[µμu]m)+/)
    .filter(Boolean);
  const numbers = words.map(Number);
  return [2, 4].includes(numbers.length) && numbers.every(Number.isFinite) ? boxOfPoints(numbers) : undefined;
}

function grownToHold(frame: Box, boxes: readonly Box[]): Box {
  const grown = boxAround([frame, ...boxes]);
  return longerSide(grown) < MOST_GROWTH * longerSide(frame) ? grown : frame;
}

export function frameOfOverlap(finding: Finding, shapes: readonly SeenShape[], dbu: number): Box {
  return grownToHold(
    frameOf(finding, dbu),
    shapes.map(({ outline }) => boxOfPoints(outline)),
  );
}

/** The questions' places and what they found. A wire that crosses the die is shown where it was asked for. */
export function frameOfAnswer(questions: readonly Topic[], found: Box | undefined, dbu: number): Box | undefined {
  const probes = questions.map(probeBox).filter((box) => box !== undefined);
  if (probes.length === 0) return found && atLeast(found, SMALLEST_FRAME_UNITS * dbu);
  const asked = atLeast(boxAround(probes), 2 * SMALLEST_FRAME_UNITS * dbu);
  if (!found) return asked;
  return boxesTouch(asked, found) ? grownToHold(asked, [found]) : boxAround([asked, found]);
}
