// Builds a scene in the pauses of a thread that mostly waits, as it does for a script.
import type { Layout } from '../model';
import { latticeSteps } from './lattice';
import { type Scene, sceneSteps } from './scene';
import type { Steps } from './steps';

/** Whoever asks the thread for something meanwhile waits about this long. */
const SLICE_MILLISECONDS = 2;

const layersWithShapes = ({ cells }: Layout): string[] =>
  [...new Set(cells.flatMap(({ shapes }) => [...shapes.keys()]))].sort();

/** The scene of all drawn layers under a cell, and then its lattices. */
export class SceneAhead {
  private readonly layers: string[];
  private readonly steps: Steps<void>;
  private scene?: Scene;
  private next?: NodeJS.Immediate;

  /** `onBuilt` hears of a scene that was finished in a pause. */
  constructor(
    private readonly layout: Layout,
    private readonly top: number,
    private onBuilt?: (scene: Scene) => void,
  ) {
    this.layers = layersWithShapes(layout);
    this.steps = this.build();
    this.next = setImmediate(() => this.workAWhile());
  }

  /** Does what is left at once. Undefined if another scene is meant, or if this one cannot be built. */
  take(layout: Layout, top: number, layers: readonly unknown[]): Scene | undefined {
    this.stop();
    const isSame = layers.length === this.layers.length && this.layers.every((name, i) => name === layers[i]);
    if (layout !== this.layout || top !== this.top || !isSame) return undefined;
    while (!this.scene && !this.steps.next().done);
    return this.scene;
  }

  stop(): void {
    clearImmediate(this.next);
    this.onBuilt = undefined;
  }

  private *build(): Steps<void> {
    try {
      this.scene = yield* sceneSteps(this.layout, this.top, this.layers);
      this.onBuilt?.(this.scene);
      yield;
      yield* latticeSteps(this.scene);
    } catch {
      // If the scene is needed, building it again says what is wrong.
    }
  }

  private workAWhile(): void {
    const end = performance.now() + SLICE_MILLISECONDS;
    while (performance.now() < end) if (this.steps.next().done) return;
    this.next = setImmediate(() => this.workAWhile());
  }
}
