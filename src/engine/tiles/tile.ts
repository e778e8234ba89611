import { type Bounds, grown, moved } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import { clip } from '../../geometry/region/clip';
import type { Region } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import type { Scene } from '../../layout/scene/scene';
import type { Program } from '../model/program';
import type { Step, Tile, Use } from '../model/step';
import type { Lack, Task } from '../model/task';
import { isEmptyLayer } from '../stored/kinds';
import { readParts } from '../stored/parts';

/** Ends a job, which is run again when it can have what it lacks. */
export class Lacking {
  constructor(readonly lack: Lack) {}
}

/** Computes steps when they are first needed, and keeps them until its task ends. */
export class TaskTile implements Tile {
  readonly isWhole: boolean;
  readonly core: Bounds;
  readonly scene: Scene;
  readonly origin: Point;
  readonly nearMargin: number;
  /** Of the unit in hand. Units come by rising sight, so none finds a value that it could not have computed. */
  sight = 0;
  /** Of the job or step in hand. */
  uses: Use[] = [];
  /** The step that the job in hand stores. */
  storing?: Step<unknown>;
  /** Of the unit in hand. */
  readonly empties = new Map<number, boolean>();
  private readonly values = new Map<number, unknown>();
  private readonly clipped = new Map<number, Region>();
  /** Milliseconds that the inputs of the step in hand took. */
  private inputTime = 0;

  constructor(
    private readonly program: Program,
    private readonly task: Task,
    private readonly stepTimes?: Float64Array,
  ) {
    const { core } = task;
    this.isWhole = core === undefined;
    this.origin = { x: core?.x1 ?? 0, y: core?.y1 ?? 0 };
    this.core = core ? moved(core, -core.x1, -core.y1) : WHOLE_PLANE;
    this.scene = program.setup.scene;
    this.nearMargin = program.nearMargin;
  }

  window(margin: number): Bounds {
    return this.isWhole ? WHOLE_PLANE : grown(this.core, Math.ceil(margin));
  }

  has(step: Step<unknown>): boolean {
    return step.id in this.task.stored;
  }

  /** Wider margins are the near one plus whole steps, so that a far reader moves a whole chain out by the same. */
  marginOf({ id }: Step<unknown>, margin: number): number {
    if (this.isWhole) return 0;
    const { near, marginStep } = this.program;
    return near[id] + marginStep * Math.max(0, Math.ceil((margin - near[id]) / marginStep));
  }

  get<Value>(step: Step<Value>, margin: number): Value {
    // Results are shared by what jobs declare, so reading anything else could make a wrong one.
    if (!this.uses.some((input) => input.step === step)) throw new Error(`Step ${step.id} is read but not declared.`);
    const planned = this.marginOf(step, margin);
    const slot = this.slotOf(step, planned);
    if (!this.values.has(slot)) this.values.set(slot, this.valueOf(step, planned));
    const value = this.values.get(slot) as Value;
    if (step.isWatched && !this.empties.get(step.id)) this.empties.set(step.id, isEmptyLayer(step.kind, value));
    return value;
  }

  trusted(step: Step<Region>, margin: number): Region {
    const planned = this.marginOf(step, margin);
    const slot = this.slotOf(step, planned);
    const value = this.get(step, planned);
    const region = this.clipped.get(slot) ?? clip(value, this.window(planned));
    this.clipped.set(slot, region);
    return region;
  }

  private slotOf({ id }: Step<unknown>, planned: number): number {
    return id + this.program.steps.length * Math.floor(planned / this.program.marginStep);
  }

  private valueOf<Value>(step: Step<Value>, margin: number): Value {
    const isRead = this.has(step) || (step !== this.storing && this.mustRead(step, margin));
    if ((isRead || step.uses.length === 0) && margin > this.sight) throw new Lacking({ sight: margin });
    if (!isRead) return this.compute(step, margin);
    if (!this.has(step)) throw new Lacking({ step: step.id });
    return readParts(step.kind, this.task.stored[step.id], this.origin.x, this.origin.y, this.window(margin)) as Value;
  }

  private mustRead(step: Step<unknown>, margin: number): boolean {
    if (this.isWhole) return step.isCut || !step.isLight;
    return step.isStored || (margin > this.program.maxMargin && step.uses.length > 0);
  }

  private compute<Value>(step: Step<Value>, margin: number): Value {
    const { uses, inputTime, stepTimes } = this;
    const start = performance.now();
    this.uses = step.uses;
    this.inputTime = 0;
    try {
      return step.compute(this, margin);
    } finally {
      const time = performance.now() - start;
      if (stepTimes) stepTimes[step.id] += time - this.inputTime;
      this.uses = uses;
      this.inputTime = inputTime + time;
    }
  }
}
