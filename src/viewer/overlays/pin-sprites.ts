import { ICONS } from '../../page/icons';
import type { Mark } from '../../page/data';
import type { Pen } from './pen';
import type { Point } from '../model/view';

/** Pixels. */
const SINGLE_RADIUS = 8;
const RADIUS_A_DIGIT = 1.9;
const RIM = 3;
/** That of the circle among the icons, in their own units. */
const ICON_RADIUS = 6.5;
const MOST_SPRITES = 2000;

/** Copying a pin is several times as quick as drawing it, and a frame may have hundreds. */
const sprites = new Map<string, HTMLCanvasElement>();

function shortCount(count: number): string {
  return count < 1000 ? String(count) : `${(count / 1000).toFixed(count < 9950 ? 1 : 0)}k`;
}

export function pinRadius(count: number): number {
  return SINGLE_RADIUS + (count === 1 ? 0 : RADIUS_A_DIGIT * shortCount(count).length);
}

/** The mark's icon, filled. An icon's first stroke is its outline; a count stands in place of the rest. */
function paintSprite(like: Pen, mark: Mark, count: number): HTMLCanvasElement {
  const { colors, ratio } = like;
  const scale = pinRadius(count) / ICON_RADIUS;
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = 2 * Math.ceil((8 * scale + RIM) * ratio);
  const pen = like.on(canvas);
  const split = ICONS[mark].indexOf('M', 1);
  const outline = new Path2D(ICONS[mark].slice(0, split));

  pen.context.setTransform(ratio, 0, 0, ratio, canvas.width / 2, canvas.height / 2);
  pen.context.save();
  // The middle of a triangle is below that of its box.
  pen.context.transform(scale, 0, 0, scale, -8 * scale, (mark === 'warning' ? -9.7 : -8) * scale);
  pen.stroke(outline, { color: colors.panel, width: RIM / scale });
  pen.fill(outline, colors[mark]);
  if (count === 1) pen.stroke(new Path2D(ICONS[mark].slice(split)), { color: colors.panel, width: 1.4 });
  pen.context.restore();
  if (count > 1) pen.text(shortCount(count), [0, 0], colors.panel);
  return canvas;
}

export function drawPin(pen: Pen, mark: Mark, at: Point, count = 1): void {
  const { context, colors, ratio } = pen;
  const key = `${mark} ${shortCount(count)} ${colors.panel} ${ratio}`;
  if (sprites.size > MOST_SPRITES) sprites.clear();
  const sprite = sprites.get(key) ?? paintSprite(pen, mark, count);
  sprites.set(key, sprite);
  const [left, top] = at.map((middle) => (Math.round(middle * ratio) - sprite.width / 2) / ratio);
  context.drawImage(sprite, left, top, sprite.width / ratio, sprite.height / ratio);
}
