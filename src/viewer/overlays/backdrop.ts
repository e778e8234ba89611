import type { Box } from '../../page/data';
import { rounded } from '../../page/words';
import { byId, setText } from '../browser/dom';
import type { Pen } from './pen';
import type { Tiles } from '../tiles/tiles';
import { fitted, longerSide, toScreen, type View, windowOf } from '../model/view';

/** Pixels. */
const LONGEST_SCALE_BAR = 110;
const LOCATOR_SIDE = 120;
const LOCATOR_MARGIN = 12;

/** Drawn after the tiles, under them, since they clear what they replace. */
export function drawDie(pen: Pen, die: Box): void {
  const { context, colors, view } = pen;
  const window = windowOf(view, 4);
  const seen = die.map((value, i) => Math.max(window[i % 2], Math.min(window[2 + (i % 2)], value))) as Box;
  const outline = pen.traceBox(new Path2D(), seen);
  context.globalCompositeOperation = 'destination-over';
  pen.fill(outline, colors.die);
  pen.stroke(outline, { color: colors.line, width: 2 });
  context.globalCompositeOperation = 'source-over';
}

export function needsLocator(view: View, die: Box): boolean {
  return longerSide(die) * view.scale > 3 * Math.max(view.width, view.height);
}

/** A small picture of the die that shows where the view is. */
export function drawLocator(pen: Pen, die: Box, tiles: Tiles | undefined): void {
  const { context, colors, view, ratio } = pen;

  const side = Math.min(LOCATOR_SIDE, view.width / 5);
  const [width, height] = [die[2] - die[0], die[3] - die[1]].map((length) =>
    Math.max(16, Math.round((side * length) / longerSide(die))),
  );
  const small = fitted({ ...view, width, height }, die, 1);
  const frame = new Path2D();
  frame.rect(0, 0, width, height);

  context.save();
  context.translate(Math.round(view.width - width - LOCATOR_MARGIN), Math.round(view.height - height - LOCATOR_MARGIN));
  pen.stroke(frame, { color: colors.muted, width: 2, halo: true });
  pen.fill(frame, colors.die);
  context.clip(frame);
  context.scale(1 / ratio, 1 / ratio);
  context.imageSmoothingQuality = 'medium';
  tiles?.drawBase(context, small, ratio);
  context.scale(ratio, ratio);
  const [x, y] = toScreen(small, view.x, view.y);
  const [seenWidth, seenHeight] = [view.width, view.height].map((length) =>
    Math.max(7, (length * small.scale) / view.scale),
  );
  const seen = new Path2D();
  seen.rect(x - seenWidth / 2, y - seenHeight / 2, seenWidth, seenHeight);
  pen.stroke(seen, { color: colors.text, width: 1.5, halo: true });
  context.restore();
}

/** The longest of 1, 2 or 5 times a power of ten that fits. */
export function updateScaleBar({ scale }: View): void {
  const most = LONGEST_SCALE_BAR / scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  byId('scale-bar').style.width = `${length * scale}px`;
  setText(byId('scale-text'), length >= 1000 ? `${rounded(length / 1000)} mm` : `${rounded(length)} µm`);
}
