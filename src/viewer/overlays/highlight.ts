import type { Box, Edge, Finding, Marker, PageData } from '../../page/data';
import type { Advice } from '../advice/advice';
import { measurementText } from '../advice/measurement';
import type { Choice } from '../model/store';
import { frameOf } from '../model/frames';
import { ahead, heading, type Pen } from './pen';
import { drawPin } from './pin-sprites';
import type { SeenShape } from '../model/probe';
import { boxesTouch, centreOf, longerSide, type Point, type View, windowOf } from '../model/view';

/** Pixels. With less than this of its frame to see, the chosen violation is a pin. */
const SMALLEST_FRAME = 40;
/** A marker that is smaller gets a ring. */
const SMALLEST_MARKER = 10;
const LETTER_RADIUS = 9;
const LETTER_REACH = 80;
const LABEL_GAP = 34;

export function isSeenInFull(finding: Finding, { scale }: View, dbu: number): boolean {
  return Math.max(longerSide(frameOf(finding, dbu)), longerSide(finding.bbox)) * scale >= SMALLEST_FRAME;
}

/** The picture shows a layer merged, which would hide where one of its shapes ends. */
export function drawShapeOutlines(pen: Pen, shapes: readonly SeenShape[]): void {
  const path = shapes.reduce((all, { outline }) => pen.trace(all, outline, true), new Path2D());
  pen.stroke(path, { color: pen.colors.text, width: 1.25, halo: true });
}

function drawLetter(pen: Pen, letter: string, at: Point, color: string): void {
  const disc = new Path2D();
  disc.arc(...at, LETTER_RADIUS, 0, 2 * Math.PI);
  pen.fill(disc, pen.colors.panel);
  pen.stroke(disc, { color, width: 1.5 });
  pen.text(letter, at, pen.colors.text);
}

const endsOf = (pen: Pen, edge: Edge): [Point, Point] => [pen.at(edge[0], edge[1]), pen.at(edge[2], edge[3])];

/** Past the end of a short edge, or beside a long one: clear of the edge, the dimension line and the labels. */
function letterPlace(pen: Pen, edge: Edge, foot: Point, away: Point): Point {
  const distanceTo = (end: Point): number => Math.hypot(end[0] - foot[0], end[1] - foot[1]);
  const [far] = endsOf(pen, edge).sort((a, b) => distanceTo(b) - distanceTo(a));
  const along = heading(foot, far, [away[1], -away[0]]);
  const clearance = LETTER_RADIUS + 6;
  if (distanceTo(far) > LETTER_REACH) return ahead(ahead(foot, along, LETTER_REACH), away, clearance);
  return ahead(ahead(far, along, clearance + 2), away, LETTER_RADIUS + 2);
}

/** Dashed, where an edge has to go. */
function drawGoal(pen: Pen, { edge, move }: NonNullable<Advice['goal']>): void {
  const goal = edge.map((value, i) => value + move.distance * (i % 2 === 0 ? move.x : move.y));
  const swept = [...edge, goal[2], goal[3], goal[0], goal[1]];
  pen.fill(pen.trace(new Path2D(), swept, true), pen.colors.fixed, 0.25);
  pen.stroke(pen.trace(new Path2D(), goal, false), { color: pen.colors.fixed, width: 2, dash: [5, 3] });
}

function drawEdgePair(
  pen: Pen,
  { first, second, way }: Extract<Marker, { kind: 'edgePair' }>,
  { color, text, goal }: { color: string; text?: string; goal?: Advice['goal'] },
): void {
  const [from, to] = endsOf(pen, way);
  const [edgeX, edgeY] = heading(...endsOf(pen, second));
  const outwards = heading(from, to, [edgeY, -edgeX]);
  if (goal) drawGoal(pen, goal);
  // Edges that run the same way, as in an enclosure, would make a bow tie.
  const isOpposed =
    (first[2] - first[0]) * (second[2] - second[0]) + (first[3] - first[1]) * (second[3] - second[1]) < 0;
  const back = isOpposed ? second : [second[2], second[3], second[0], second[1]];
  pen.fill(pen.trace(new Path2D(), [...first, ...back], true), color, 0.2);
  pen.stroke(pen.trace(pen.trace(new Path2D(), first, false), second, false), { color, width: 3, halo: true });
  pen.dimension(from, to, outwards, pen.colors.text);
  drawLetter(pen, 'A', letterPlace(pen, first, from, [-outwards[0], -outwards[1]]), color);
  drawLetter(pen, 'B', letterPlace(pen, second, to, outwards), color);
  if (!pen.isOnCanvas(from)) return;
  // The advice stands beyond the edge that it is about, and the measurement beyond the other.
  const inwards: Point = [-outwards[0], -outwards[1]];
  const [[adviceFoot, adviceWay], [textFoot, textWay]] =
    goal?.edge === first
      ? [
          [from, inwards],
          [to, outwards],
        ]
      : [
          [to, outwards],
          [from, inwards],
        ];
  if (text !== undefined) pen.label(text, ahead(textFoot, textWay, LABEL_GAP), textWay);
  if (!goal) return;
  const shift = goal.move.distance * pen.view.scale;
  pen.label(goal.label, ahead(adviceFoot, adviceWay, shift + LABEL_GAP), adviceWay, pen.colors.fixed);
}

function drawRing(pen: Pen, centre: Point): void {
  const ring = new Path2D();
  ring.arc(...centre, 14, 0, 2 * Math.PI);
  pen.stroke(ring, { color: pen.colors.text, width: 2, halo: true });
}

/** Around a distance it is only a tint, since it may cover the edges that were measured. */
function drawNet(pen: Pen, boxes: readonly Box[], isTint: boolean): void {
  const window = windowOf(pen.view);
  const path = new Path2D();
  for (const box of boxes) if (boxesTouch(box, window)) pen.traceBox(path, box);
  pen.fill(path, pen.colors.accent, isTint ? 0.3 : 0.45);
  if (!isTint) pen.stroke(path, { color: pen.colors.accent, width: 1.5 });
}

/** The chosen violation: its edges or area, its net, and what was measured against what is needed. */
export function drawHighlight(pen: Pen, { entry, finding }: Choice, { topics, dbu }: PageData, advice?: Advice): void {
  const { marker, bbox, net } = finding;
  const { check } = topics[entry.topic];
  const color = pen.colors[entry.mark];
  const centre = pen.at(...centreOf(bbox));
  if (net) drawNet(pen, net.boxes, marker.kind === 'edgePair');
  if (!isSeenInFull(finding, pen.view, dbu)) {
    drawRing(pen, centre);
    return drawPin(pen, entry.mark, centre);
  }

  const text = [net?.name, measurementText(finding, check)].filter(Boolean).join(': ') || undefined;
  if (marker.kind === 'edgePair') return drawEdgePair(pen, marker, { color, text, goal: advice?.goal });
  if (marker.kind !== 'point' && longerSide(bbox) * pen.view.scale < SMALLEST_MARKER) drawRing(pen, centre);
  const path = pen.traceMarker(new Path2D(), marker);
  if (marker.kind === 'polygon') pen.fill(path, color, check === 'density' ? 0 : 0.25, 'evenodd');
  pen.stroke(path, { color, width: 3, halo: true });
  const above: Point = [centre[0], pen.at(0, bbox[3])[1] - 16];
  if (text !== undefined && boxesTouch(bbox, windowOf(pen.view))) pen.label(text, above, [0, -1]);
}

export function drawPickedShape(pen: Pen, { outline }: SeenShape): void {
  const path = pen.trace(new Path2D(), outline, true);
  pen.fill(path, pen.colors.text, 0.12);
  pen.stroke(path, { color: pen.colors.text, width: 2, halo: true });
}

/** A point or a box that the reader has typed in. */
export function drawTypedPlace(pen: Pen, [x1, y1, x2, y2]: Box): void {
  const isPoint = x1 === x2 && y1 === y2;
  drawProbe(
    pen,
    isPoint ? { kind: 'point', x: x1, y: y1 } : { kind: 'polygon', rings: [[x1, y1, x2, y1, x2, y2, x1, y2]] },
  );
}

/** Where a question was asked. */
export function drawProbe(pen: Pen, probe: Marker): void {
  const path = pen.traceMarker(new Path2D(), probe);
  if (probe.kind === 'point') {
    const [x, y] = pen.at(probe.x, probe.y);
    path.addPath(new Path2D(`M${x - 14} ${y}h28M${x} ${y - 14}v28`));
  }
  pen.stroke(path, { color: pen.colors.text, width: 1.5, dash: probe.kind === 'point' ? [] : [6, 4], halo: true });
}
