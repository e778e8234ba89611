import type { Program } from '../model/program';
import type { Looks } from '../model/task';
import type { Memory } from '../run/session';
import type { Tiling } from '../tiling/tiling';

/** The share by which the number of shapes may change before the layout is cut anew. */
const SAME_TILES = 0.1;
/** For each look that a run uses, this many of earlier runs are kept. */
const OLDER_KEPT = 1;

/** What a run leaves for the next one of the same program. Plain data. */
export interface Notes {
  cut?: { tiling: Tiling; shapes: number };
  looks: Map<string, number[]>;
}

export class RunMemory implements Memory {
  private readonly used = new Map<string, number[]>();
  private cut?: Notes['cut'];
  private isChanged = false;

  readonly looks: Looks = {
    get: (signature) => {
      const lanes = this.used.get(signature) ?? this.earlier?.looks.get(signature);
      if (lanes) this.used.set(signature, lanes);
      return lanes;
    },
    set: (signature, lanes) => {
      this.used.set(signature, lanes);
      this.isChanged = true;
    },
  };

  constructor(
    private readonly program: Program,
    private readonly earlier?: Notes,
  ) {
    this.cut = earlier?.cut;
  }

  /** The same tiles serve again, so that no edit moves a cut and spoils the keys. */
  tiling(cut: () => Tiling): Tiling {
    const { flatTotals, top } = this.program.setup.scene;
    const shapes = flatTotals[top];
    if (this.cut && Math.abs(shapes - this.cut.shapes) <= SAME_TILES * this.cut.shapes) return this.cut.tiling;
    this.isChanged = true;
    return (this.cut = { tiling: cut(), shapes }).tiling;
  }

  /** Undefined where there is nothing new. */
  get notes(): Notes | undefined {
    if (!this.isChanged) return undefined;
    const older = [...(this.earlier?.looks ?? [])].filter(([signature]) => !this.used.has(signature));
    return { cut: this.cut, looks: new Map([...older.slice(-OLDER_KEPT * this.used.size), ...this.used]) };
  }
}
