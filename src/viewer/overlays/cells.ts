import type { Box } from '../../page/data';
import type { CellFinder, SeenCell } from '../../page/picture/cells-in-view';
import { boxesTouch, type Point, windowOf } from '../model/view';
import type { Pen } from './pen';

/** Pixels. */
const SMALLEST_OUTLINED = 48;
const SMALLEST_WITH_LABELS = 240;
const LINE_HEIGHT = 14;
const PADDING = 4;

/** Characters. */
const SHORTEST_NAME = 14;
const MOST_NAMES = 80;
const MOST_LABELS = 80;

/** Writes texts that cover none written before. */
class Lettering {
  private readonly taken: Box[] = [];

  constructor(private readonly pen: Pen) {}

  write(text: string, [x, y]: Point, color: string): boolean {
    const reach = this.pen.widthOf(text) / 2 + 1;
    const box: Box = [x - reach, y - LINE_HEIGHT / 2, x + reach, y + LINE_HEIGHT / 2];
    if (this.taken.some((other) => boxesTouch(other, box))) return false;
    this.taken.push(box);
    this.pen.rimmedText(text, [x, y], color);
    return true;
  }
}

/** Library cells differ at the ends of their names, so a name that is too long loses its start. */
function shortened(pen: Pen, name: string, room: number): string | undefined {
  const fitting = Math.floor((name.length * room) / pen.widthOf(name));
  if (fitting >= name.length) return name;
  return fitting >= SHORTEST_NAME ? `…${name.slice(2 - fitting)}` : undefined;
}

/** In the lower left corner of what shows of the cell, or a line or two above where that is taken. */
function writeName(pen: Pen, lettering: Lettering, name: string, [left, top, right, bottom]: Box): void {
  const text = shortened(pen, name, right - left - 2 * PADDING);
  if (text === undefined) return;
  const x = left + PADDING + pen.widthOf(text) / 2;
  const lines = [0.7, 1.8, 2.9].map((line) => bottom - line * LINE_HEIGHT).filter((y) => y - LINE_HEIGHT / 2 > top);
  lines.some((y) => lettering.write(text, [x, y], pen.colors.muted));
}

/** On the canvas, cut off just outside it. */
function screenBox(pen: Pen, { bounds: { x1, y1, x2, y2 } }: SeenCell, dbu: number): Box {
  const corners = [...pen.at(x1 * dbu, y2 * dbu), ...pen.at(x2 * dbu, y1 * dbu)];
  const sizes = [pen.view.width, pen.view.height];
  return corners.map((value, i) => Math.round(Math.max(-2, Math.min(sizes[i % 2] + 2, value))) + 0.5) as Box;
}

/** The outlines and names of the cells that are large enough to see, and their texts once these are few. */
export function drawCells(pen: Pen, finder: CellFinder, dbu: number): void {
  const { width, height } = pen.view;
  const pixel = 1 / (pen.view.scale * dbu);
  const [x1, y1, x2, y2] = windowOf(pen.view).map((value) => value / dbu);
  const cells = finder.find({ x1, y1, x2, y2 }, SMALLEST_OUTLINED * pixel);
  const placed = cells
    .filter(({ isTop }) => !isTop)
    .map((cell) => ({ name: cell.name, box: screenBox(pen, cell, dbu) }))
    .filter(({ box }) => box[0] > 0 || box[1] > 0 || box[2] < width || box[3] < height);
  const outlines = new Path2D();
  for (const { box } of placed) outlines.rect(box[0], box[1], box[2] - box[0], box[3] - box[1]);
  pen.context.globalAlpha = 0.6;
  pen.stroke(outlines, { color: pen.colors.muted, width: 1, dash: [6, 3] });
  pen.context.globalAlpha = 1;

  const lettering = new Lettering(pen);
  let room = MOST_LABELS;
  for (const cell of cells) {
    const { bounds } = cell;
    // On the whole die, the names of the pads would crowd the markers.
    const least = cell.isTop ? Math.max(width, height) : SMALLEST_WITH_LABELS;
    if (Math.max(bounds.x2 - bounds.x1, bounds.y2 - bounds.y1) < least * pixel) continue;
    const labels = cell.labels(room);
    room -= labels.length;
    for (const { text, x, y } of labels) lettering.write(text, pen.at(x * dbu, y * dbu), pen.colors.text);
  }
  for (const { name, box } of placed.slice(0, MOST_NAMES)) writeName(pen, lettering, name, box);
}
