import { meanCoverage } from '../../page/picture/overview';
import type { LoadedLayout } from '../load';
import type { Store } from '../store';
import { legible } from '../theme';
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

/** Gives the same object while nothing that shows has changed, which is how tiles are known to be still good. */
export class LookCache {
  private last?: { key: string; look: Look };

  constructor(
    private readonly store: Store,
    private readonly coverage: readonly number[],
  ) {}

  get(inFocus: readonly string[], ratio: number): Look {
    const { hiddenLayers, theme } = this.store.state;
    const key = JSON.stringify([inFocus, [...hiddenLayers], theme, ratio]);
    if (this.last?.key !== key) this.last = { key, look: { inks: this.inks(inFocus), hatchScale: Math.ceil(ratio) } };
    return this.last.look;
  }

  /** The layers in focus are painted last, and the others dimmed. */
  private inks(inFocus: readonly string[]): Ink[] {
    const { hiddenLayers, theme } = this.store.state;
    const { layers } = this.store.data;
    const dims = layers.some(({ layer }) => inFocus.includes(layer));
    const inks = layers.flatMap(({ layer, fill, frame, hatch }, index) => {
      if (hiddenLayers.has(layer)) return [];
      const opacity = !dims ? plainOpacity(this.coverage[index]) : inFocus.includes(layer) ? IN_FOCUS : DIMMED;
      return { layer: index, fill: legible(fill, theme), frame: legible(frame, theme), hatch, opacity };
    });
    return inks.sort((a, b) => Number(a.opacity === IN_FOCUS) - Number(b.opacity === IN_FOCUS));
  }
}
