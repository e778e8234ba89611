import type { Store } from '../store';
import { legible } from '../theme';
import type { Look } from './tile-painter';

const DIMMED = 0.13;

/** Gives the same object while nothing that shows has changed, which is how tiles are known to be still good. */
export class LookCache {
  private last?: { key: string; look: Look };

  constructor(private readonly store: Store) {}

  /** The layers in focus are painted last and in full, and the others dimmed. */
  get(inFocus: readonly string[], ratio: number): Look {
    const { hiddenLayers, theme } = this.store.state;
    const key = JSON.stringify([inFocus, [...hiddenLayers], theme, ratio]);
    if (this.last?.key !== key) {
      const { layers } = this.store.data;
      const dims = layers.some(({ layer }) => inFocus.includes(layer));
      const inks = layers.flatMap(({ layer, fill, frame, hatch }, index) => {
        const strength = dims && !inFocus.includes(layer) ? DIMMED : 1;
        const ink = { layer: index, fill: legible(fill, theme), frame: legible(frame, theme), hatch, strength };
        return hiddenLayers.has(layer) ? [] : ink;
      });
      this.last = { key, look: { inks: inks.sort((a, b) => a.strength - b.strength), hatchScale: Math.round(ratio) } };
    }
    return this.last.look;
  }
}
