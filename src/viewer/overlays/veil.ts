import type { Box } from '../../page/data';
import type { LoadedLayout } from '../model/load';
import { boxesTouch, type Point, type View, windowOf } from '../model/view';
import type { Pen } from './pen';

/** Pixels. From this size of its pixels on, the overview could be taken for the layout. */
const COARSE_OVERVIEW = 3;
const STRIPE_STEP = 28;
const WORDS_STEP = { x: 320, y: 240 };
const WORDS_REACH = { x: 64, y: 14 };

/** Whether the view is so close that it matters which shapes the page holds. */
export function needsVeil(layout: LoadedLayout | undefined, { scale }: View): boolean {
  if (!layout) return true;
  return (
    layout.reduced !== undefined && layout.reduced.overview.frame.pixel * layout.picture.dbu * scale >= COARSE_OVERVIEW
  );
}

/** In whole pixels, so that neighbours leave no seam. */
function onCanvas(pen: Pen, [x1, y1, x2, y2]: Box): Box {
  const sizes = [pen.view.width, pen.view.height];
  const corners = [...pen.at(x1, y2), ...pen.at(x2, y1)];
  return corners.map((value, i) => Math.round(Math.max(0, Math.min(sizes[i % 2], value)))) as Box;
}

function pathOf(boxes: readonly Box[]): Path2D {
  const path = new Path2D();
  for (const [left, top, right, bottom] of boxes) path.rect(left, top, right - left, bottom - top);
  return path;
}

function* placesForWords([left, top, right, bottom]: Box, held: readonly Box[]): Generator<Point> {
  for (let y = top + WORDS_STEP.y / 2; y + WORDS_REACH.y < bottom; y += WORDS_STEP.y) {
    for (let x = left + WORDS_STEP.x / 2; x + WORDS_REACH.x < right; x += WORDS_STEP.x) {
      const room: Box = [x - WORDS_REACH.x, y - WORDS_REACH.y, x + WORDS_REACH.x, y + WORDS_REACH.y];
      if (!held.some((box) => boxesTouch(box, room))) yield [x, y];
    }
  }
}

/** Broad grey stripes over the parts of the die whose shapes the page does not hold, so that they don't look empty. */
export function drawVeil(pen: Pen, die: Box, layout: LoadedLayout | undefined): void {
  const { context, colors, view } = pen;
  const dbu = layout?.picture.dbu ?? 1;
  const window = windowOf(view).map((value) => value / dbu) as Box;
  const held = (layout?.reduced?.squares ?? [])
    .filter((square) => boxesTouch(square, window))
    .map((square) => onCanvas(pen, square.map((value) => value * dbu) as Box));
  const whole = onCanvas(pen, die);
  const stripes = new Path2D();
  for (let x = -view.height; x < view.width; x += STRIPE_STEP) {
    stripes.moveTo(x, view.height);
    stripes.lineTo(x + view.height, 0);
  }

  context.save();
  context.clip(pathOf([whole]));
  context.clip(pathOf([whole, ...held]), 'evenodd');
  pen.fill(pathOf([whole]), colors.muted, 0.12);
  context.globalAlpha = 0.12;
  pen.stroke(stripes, { color: colors.muted, width: STRIPE_STEP / 3 });
  context.restore();
  // Without a layout, the stage's notice says it once.
  if (!layout) return;
  for (const at of placesForWords(whole, held)) pen.label('not in this file', at, [0, 0], colors.muted);
}
