import { type Bounds, grown, moved } from '../../geometry/bounds';
import type { Point } from '../../geometry/lines/segment';
import { clip } from '../../geometry/region/clip';
import type { Region } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import type { Scene } from '../../layout/scene/scene';
import type { Program } from '../model/program';
import type { Job, Step, Tile, Use } from '../model/step';
import type { Lack, Task } from '../model/task';
import type { Value } from '../model/values';
import { isEmptyLayer, pickByBox, touching } from '../stored/kinds';
import { readParts } from '../stored/parts';
import { Margins } from './margins';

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
  private sight = 0;
  /** Of the job or step in hand. */
  private uses: Use[] = [];
  /** The step that the job in hand stores. */
  private storing?: Step<unknown>;
  /** Of the unit in hand, as in `UnitResult`. */
  readonly empties = new Map<number, boolean>();
  readonly shares = new Map<number, unknown>();
  private readonly values = new Map<number, unknown>();
  private readonly cut = new Map<number, unknown>();
  private readonly margins: Margins;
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
    this.margins = new Margins(program, this.core.x2, this.core.y2);
  }

  get isFarSighted(): boolean {
    return this.sight > this.nearMargin;
  }

  window(margin: number): Bounds {
    return this.isWhole ? WHOLE_PLANE : grown(this.core, Math.ceil(margin));
  }

  has(step: Step<unknown>): boolean {
    return step.id in this.task.stored;
  }

  startUnit(sight: number): void {
    this.sight = sight;
    this.margins.startUnit(sight);
    this.empties.clear();
    this.shares.clear();
  }

  marginOf({ id }: Step<unknown>, margin: number): number {
    return this.isWhole ? 0 : this.margins.handed(id, this.margins.least(id, margin));
  }

  get<Layer>(step: Step<Layer>, margin: number): Layer {
    // Results are shared by what jobs declare, so reading anything else could make a wrong one.
    if (!this.uses.some((input) => input.step === step)) throw new Error(`Step ${step.id} is read but not declared.`);
    const value = (this.isWhole ? this.valueAt(step, 0) : this.valueFor(step, margin)) as Layer;
    if (step.isWatched && !this.empties.get(step.id)) this.empties.set(step.id, isEmptyLayer(step.kind, value));
    return value;
  }

  trusted(step: Step<Region>, margin: number): Region {
    const value = this.get(step, margin);
    return this.isWhole ? value : (this.cutTo(step, value, this.marginOf(step, margin)) as Region);
  }

  /** Runs a job of the program. */
  run(job: Job<never, unknown>, input?: unknown): unknown {
    const { uses, storing } = this;
    const step = job.uses.at(0)?.step;
    const jobs = step && this.program.storing[step.id];
    this.uses = job.uses;
    this.storing = jobs?.inTiles === job || jobs?.whole === job ? step : undefined;
    try {
      return job.run(this, input as undefined);
    } finally {
      this.uses = uses;
      this.storing = storing;
    }
  }

  offer(step: Step<unknown>): void {
    if (step.isStored || step.isLight || this.has(step) || this.shares.has(step.id)) return;
    try {
      this.shares.set(step.id, this.run(this.program.storing[step.id].inTiles));
    } catch (error) {
      if (!(error instanceof Lacking)) throw error;
    }
  }

  private valueFor(step: Step<unknown>, margin: number): unknown {
    const { margins } = this;
    const least = margins.least(step.id, margin);
    const [computed, handed] = [margins.computed(step.id, least), margins.handed(step.id, least)];
    const value = this.valueAt(step, computed);
    margins.note(step.id, least, computed);
    return handed === computed ? value : this.cutTo(step, value, handed);
  }

  private valueAt(step: Step<unknown>, margin: number): unknown {
    const slot = this.slotOf(step, margin);
    if (!this.values.has(slot)) this.values.set(slot, this.valueOf(step, margin));
    return this.values.get(slot);
  }

  private cutTo(step: Step<unknown>, value: unknown, margin: number): unknown {
    const [slot, window] = [this.slotOf(step, margin), this.window(margin)];
    const cut =
      this.cut.get(slot) ??
      (step.kind === 'polygons'
        ? clip(value as Region, window)
        : pickByBox(step.kind, value as Value, touching(window)));
    this.cut.set(slot, cut);
    return cut;
  }

  private slotOf({ id }: Step<unknown>, planned: number): number {
    return id + this.program.steps.length * Math.floor(planned / this.program.marginStep);
  }

  private valueOf(step: Step<unknown>, margin: number): unknown {
    const isRead = this.has(step) || (step !== this.storing && this.mustRead(step, margin));
    if ((isRead || step.uses.length === 0) && margin > this.sight) throw new Lacking({ sight: margin });
    if (!isRead) return this.compute(step, margin);
    if (!this.has(step)) throw new Lacking({ step: step.id });
    return readParts(step.kind, this.task.stored[step.id], this.origin.x, this.origin.y, this.window(margin));
  }

  private mustRead(step: Step<unknown>, margin: number): boolean {
    if (this.isWhole) return step.isCut || !step.isLight;
    return step.isStored || (margin > this.program.maxMargin && step.uses.length > 0);
  }

  private compute(step: Step<unknown>, margin: number): unknown {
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
