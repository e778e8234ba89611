import { type Bounds, grown, moved } from '../../geometry/bounds';
import { clip } from '../../geometry/region/clip';
import type { Region } from '../../geometry/region/region';
import type { Point } from '../../geometry/lines/segment';
import type { Scene } from '../../layout/scene/scene';
import type { Program } from '../program/program';
import type { Step } from '../program/types';

/** Thrown by `Tile.ask`. The job is run again once the question has its answer. */
export class Unanswered {
  constructor(
    readonly step: number,
    readonly margin: number,
    readonly body: unknown,
  ) {}
}

export const answerKey = (step: number, margin: number): string => `${step} ${margin}`;

/** One piece of the layout while jobs run on it. Its coordinates start at the lower left corner of its core. */
export class Tile {
  readonly core: Bounds;
  /** What all tiles together cover. */
  readonly domain: Bounds;
  readonly scene: Scene;
  /** In the top cell. Results may depend on it only as `Builder.periods` declares. */
  readonly origin: Point;
  private readonly values = new Map<number, unknown>();
  private readonly clipped = new Map<number, Region>();

  constructor(
    readonly program: Program,
    core: Bounds,
    private readonly answers: Record<string, unknown>,
  ) {
    this.origin = { x: core.x1, y: core.y1 };
    this.core = moved(core, -core.x1, -core.y1);
    this.domain = moved(program.domain, -core.x1, -core.y1);
    this.scene = program.setup.scene;
  }

  window(margin: number): Bounds {
    return grown(this.core, Math.ceil(margin));
  }

  /** The step's value, right at least within that margin of the core. */
  get<Value>(step: Step<Value>, margin: number): Value {
    const planned = this.marginOf(step, margin);
    const slot = this.slotOf(step, planned);
    if (!this.values.has(slot)) this.values.set(slot, step.compute(this, planned));
    return this.values.get(slot) as Value;
  }

  /** The same, cut off where it stops being right. Polygons can then be told apart: none is joined by accident. */
  trusted(step: Step<Region>, margin: number): Region {
    const planned = this.marginOf(step, margin);
    const slot = this.slotOf(step, planned);
    const region = this.clipped.get(slot) ?? clip(this.get(step, planned), this.window(planned));
    this.clipped.set(slot, region);
    return region;
  }

  /** The answer of the step's `resolve`. A step asks at most once for each margin, and always the same. */
  ask(step: Step<unknown>, margin: number, body: unknown): unknown {
    const key = answerKey(step.id, margin);
    if (key in this.answers) return this.answers[key];
    throw new Unanswered(step.id, margin, body);
  }

  /** The margin at which the step is really computed for a reader who needs this one. */
  marginOf({ id }: Step<unknown>, margin: number): number {
    const { near, far } = this.program;
    if (margin > far[id]) throw new Error(`Step ${id} is read further out than its readers declared.`);
    return margin <= near[id] ? near[id] : far[id];
  }

  private slotOf({ id }: Step<unknown>, planned: number): number {
    return 2 * id + Number(planned > this.program.near[id]);
  }
}
