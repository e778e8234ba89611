import { meanCoverage } from '../../page/picture/overview';
import type { LoadedLayout } from '../model/load';
import type { Store } from '../model/store';
import { legible } from '../model/color';
import { distinctStyles } from '../model/shown-layers';
import type { Ink, Look, Opacity } from './tile-painter';

const IN_FOCUS: Opacity = { outline: 0.95, hatch: 0.55, tint: 0.16, haze: 0.7 };
const PLAIN: Opacity = { outline: 0.85, hatch: 0.5, tint: 0.12, haze: 0.6 };
const DIMMED: Opacity = { outline: 0.24, hatch: 0.05, tint: 0.012, haze: 0.04 };
const FAINTEST_FILL = 0.12;

/** By layer, the share of the die that it covers. */
export function coverageOf({ picture, reduced }: LoadedLayout): number[] {
  if (reduced) return picture.layers.map((_, layer) => meanCoverage(reduced.overview, layer));
  const { x1, y1, x2, y2 } = picture.bounds;
  const areas = new Map(picture.areas[picture.scene.top].map(({ layer, area }) => [layer, area]));
  return picture.layers.map((_, layer) => Math.min(1, (areas.get(layer) ?? 0) / ((x2 - x1) * (y2 - y1) || 1)));
}

/** A layer that covers most of the die, such as a boundary or an implant, would tint the whole picture alike. */
function plainOpacity(coverage: number): Opacity {
  const share = Math.max(FAINTEST_FILL, (1 - coverage) ** 2);
  const { outline, hatch, tint, haze } = PLAIN;
  return { outline, hatch: hatch * Math.sqrt(share), tint: tint * share, haze: haze * share };
}

/** Layers are number pairs. */
export interface LookWish {
  inFocus: readonly string[];
  hidden: ReadonlySet<string>;
  dimsOthers?: boolean;
}

/** Gives the same object while nothing that shows has changed, which is how tiles are known to be still good. */
export class LookCache {
  private last?: { key: string; look: Look };

  constructor(
    private readonly store: Store,
    private readonly coverage: readonly number[],
  ) {}

  get(wish: LookWish, ratio: number): Look {
    const key = JSON.stringify([wish.inFocus, [...wish.hidden], wish.dimsOthers, this.store.state.theme, ratio]);
    if (this.last?.key !== key) this.last = { key, look: { inks: this.inks(wish), hatchScale: Math.ceil(ratio) } };
    return this.last.look;
  }

  /** The layers in focus are painted last. */
  private inks({ inFocus, hidden, dimsOthers }: LookWish): Ink[] {
    const { theme } = this.store.state;
    const inks = distinctStyles(this.store.data.layers, inFocus).flatMap(({ layer, fill, frame, hatch }, index) => {
      if (hidden.has(layer)) return [];
      const opacity = inFocus.includes(layer) ? IN_FOCUS : dimsOthers ? DIMMED : plainOpacity(this.coverage[index]);
      return { layer: index, fill: legible(fill, theme), frame: legible(frame, theme), hatch, opacity };
    });
    return inks.sort((a, b) => Number(a.opacity === IN_FOCUS) - Number(b.opacity === IN_FOCUS));
  }
}
