import type { Box, Topic } from '../../page/data';
import { rounded } from '../../page/words';
import { byId, setText } from '../browser/dom';
import { rgbOf } from '../model/color';
import type { Pen } from './pen';
import { boxesTouch, centreOf, windowOf } from '../model/view';

/** From dark to light, so that the order shows without the hues. */
const RAMP = ['#3b1b6e', '#33638d', '#1f9e89', '#6ece58', '#fde725'];
const OPACITY = 0.72;
/** Pixels that a value needs. */
const ROOM_FOR_TEXT = { width: 42, height: 18 };

function rampColor(share: number): string {
  const place = share * (RAMP.length - 1);
  const step = Math.min(RAMP.length - 2, Math.floor(place));
  const [from, to] = [rgbOf(RAMP[step]), rgbOf(RAMP[step + 1])];
  return `rgb(${from.map((value, i) => value + (to[i] - value) * (place - step)).join()})`;
}

/** Along one axis, the part of a window that is nearer to its middle than to that of a window that overlaps it. */
function ownStretches(boxes: readonly Box[], axis: 0 | 1): (box: Box) => [number, number] {
  const middleOf = (box: Box): number => box[axis] + box[axis + 2];
  const row = [...new Map(boxes.map((box) => [middleOf(box), box])).values()].sort((a, b) => middleOf(a) - middleOf(b));
  const places = new Map(row.map((box, i) => [middleOf(box), i]));
  const border = (low: Box, high: Box): number => (low[axis + 2] + high[axis]) / 2;
  return (box) => {
    const i = places.get(middleOf(box)) as number;
    return [
      i > 0 ? Math.max(box[axis], border(row[i - 1], box)) : box[axis],
      i + 1 < row.length ? Math.min(box[axis + 2], border(box, row[i + 1])) : box[axis + 2],
    ];
  };
}

/** A density rule's windows. Where they overlap, each shows in the part around its middle. */
export class HeatMap {
  private readonly patches: { box: Box; value: number; share: number; color: string }[];

  constructor({ id, windows = [] }: Topic) {
    const boxes = windows.map(({ bbox }) => bbox);
    const [across, up] = [ownStretches(boxes, 0), ownStretches(boxes, 1)];
    const low = Math.floor(windows.reduce((least, { value }) => Math.min(least, value), 99));
    const high = Math.ceil(windows.reduce((most, { value }) => Math.max(most, value), low + 1));
    this.patches = windows.map(({ bbox, value }) => {
      const [[x1, x2], [y1, y2]] = [across(bbox), up(bbox)];
      const share = (value - low) / (high - low);
      return { box: [x1, y1, x2, y2], value, share, color: rampColor(share) };
    });
    setText(byId('heat-rule'), id);
    setText(byId('heat-low'), `${low} %`);
    setText(byId('heat-high'), `${high} %`);
    byId('heat-ramp').style.background = `linear-gradient(to right, ${RAMP.join()})`;
  }

  describe(x: number, y: number): string | undefined {
    const patch = this.patches.find(({ box }) => boxesTouch(box, [x, y, x, y]));
    return patch && `${rounded(patch.value, 2)} % covered`;
  }

  draw(pen: Pen): void {
    const { context, view } = pen;
    const window = windowOf(view);
    for (const { box, value, share, color } of this.patches) {
      if (!boxesTouch(box, window)) continue;
      const [left, top] = pen.at(box[0], box[3]).map(Math.round);
      const [right, bottom] = pen.at(box[2], box[1]).map(Math.round);
      context.globalAlpha = OPACITY;
      context.fillStyle = color;
      context.fillRect(left, top, right - left, bottom - top);
      context.globalAlpha = 1;
      if (right - left < ROOM_FOR_TEXT.width || bottom - top < ROOM_FOR_TEXT.height) continue;
      // Above the middle, where a violation's pin stands.
      const [x, y] = pen.at(...centreOf(box));
      const lift = Math.min(20, (bottom - top - ROOM_FOR_TEXT.height) / 2);
      pen.text(`${rounded(value, 1)} %`, [x, y - lift], share > 0.55 ? '#000000' : '#ffffff');
    }
  }
}
