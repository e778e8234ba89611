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
import { isEmptyLayer, pickByBox, toolsFor, touching } from '../stored/kinds';
import { readParts } from '../stored/parts';
import { bothOrigins, type Keepsake, Keepsakes, NO_ORIGIN, type Origin } from './keepsakes';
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
  /** By slot: why it could not be computed. Many jobs ask for the same. */
  private readonly lacked = new Map<number, Lacking>();
  private readonly voids = new Map<number, boolean>();
  private readonly margins: Margins;
  private readonly keepsakes: Keepsakes;
  /** By slot. */
  private readonly origins = new Map<number, Origin>();
  /** The steps that the job and the steps in hand have got so far. */
  private readonly got: Step<unknown>[] = [];
  /** Those that a job or step had got when it ended in a lack, and is going to get again. */
  private readonly wantedAgain = new Set<Step<unknown>>();
  /** By step: its widest value that this task has computed. */
  private readonly fresh = new Map<Step<unknown>, Keepsake>();
  /** Milliseconds that the inputs of the step in hand took. */
  private inputTime = 0;
  /** The costliest of these inputs, whenever it was computed, and the stored layers under them all. */
  private inputs: Origin = NO_ORIGIN;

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
    this.keepsakes = new Keepsakes(program, task);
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

  marginOf(step: Step<unknown>, margin: number): number {
    return this.isWhole ? 0 : this.margins.handed(step.id, this.leastFor(step, margin));
  }

  get<Layer>(step: Step<Layer>, margin: number): Layer {
    // Results are shared by what jobs declare, so reading anything else could make a wrong one.
    if (!this.uses.some((input) => input.step === step)) throw new Error(`Step ${step.id} is read but not declared.`);
    // It is not right beyond the core, so nobody else may find it.
    if (step.isByTile && step === this.storing) return this.computeShare(step);
    const value = (this.isWhole ? this.valueAt(step, 0) : this.valueFor(step, margin)) as Layer;
    this.got.push(step);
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
    const before = this.got.length;
    try {
      return job.run(this, input as undefined);
    } catch (error) {
      this.noteLack(before);
      throw error;
    } finally {
      this.got.length = before;
      this.uses = uses;
      this.storing = storing;
    }
  }

  offer(step: Step<unknown>): void {
    if ((step.isStored && !step.isByTile) || step.isLight || this.has(step) || this.shares.has(step.id)) return;
    try {
      this.shares.set(step.id, this.run(this.program.storing[step.id].inTiles));
    } catch (error) {
      if (!(error instanceof Lacking)) throw error;
    }
  }

  /** For a tile that is going to run again: what its jobs take up from, and drawn layers, which any may need. */
  keepValues(): void {
    for (const [step, keepsake] of this.fresh)
      if (this.wantedAgain.has(step) || step.uses.length === 0) this.keepsakes.offer(step, keepsake);
  }

  private noteLack(firstGot: number): void {
    for (const step of this.got.slice(firstGot)) this.wantedAgain.add(step);
  }

  /** The least margin that serves a reader. A value that an earlier round has left is taken up here. */
  private leastFor(step: Step<unknown>, margin: number): number {
    const least = this.margins.least(step.id, margin);
    const kept = this.margins.has(step.id, least) ? undefined : this.keepsakes.find(step, least, this.sight);
    if (kept) {
      this.values.set(this.slotOf(step, kept.margin), kept.value);
      this.origins.set(this.slotOf(step, kept.margin), kept);
      this.margins.note(step.id, least, kept.margin);
    }
    return least;
  }

  private valueFor(step: Step<unknown>, margin: number): unknown {
    const { margins } = this;
    const least = this.leastFor(step, margin);
    const [computed, handed] = [margins.computed(step.id, least), margins.handed(step.id, least)];
    const value = this.valueAt(step, computed);
    margins.note(step.id, least, computed);
    return handed === computed ? value : this.cutTo(step, value, handed);
  }

  private valueAt(step: Step<unknown>, margin: number): unknown {
    const slot = this.slotOf(step, margin);
    if (!this.values.has(slot)) this.values.set(slot, this.valueOf(step, margin));
    this.inputs = bothOrigins(this.inputs, this.origins.get(slot) ?? NO_ORIGIN);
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
    if (!isRead) return !step.presenceOf && this.isVoid(step) ? toolsFor(step.kind).empty : this.compute(step, margin);
    if (!this.has(step)) throw new Lacking({ step: step.id });
    this.origins.set(this.slotOf(step, margin), { cost: 0, stored: [step.id] });
    return readParts(step.kind, this.task.stored[step.id], this.origin.x, this.origin.y, this.window(margin));
  }

  /** Whether it needs a layer that has turned out to be empty everywhere. It follows only what `readsOf` does. */
  private isVoid(step: Step<unknown>): boolean {
    if (step.presenceOf) return this.task.stored[step.id]?.length === 0;
    if (step.isStored || this.isWhole || !step.needs) return false;
    const isVoid = this.voids.get(step.id) ?? step.needs.some((input) => this.isVoid(input));
    this.voids.set(step.id, isVoid);
    return isVoid;
  }

  private mustRead(step: Step<unknown>, margin: number): boolean {
    if (this.isWhole) return step.isCut || !step.isLight;
    return step.isStored || (margin > this.program.maxMargin && step.uses.length > 0);
  }

  private computeShare<Layer>(step: Step<Layer>): Layer {
    if (this.isWhole) throw new Error(`Step ${step.id} has no value but in tiles.`);
    return this.compute(step, 0) as Layer;
  }

  private compute(step: Step<unknown>, margin: number): unknown {
    const { uses, inputTime, inputs, stepTimes, sight } = this;
    const slot = this.slotOf(step, margin);
    const lacked = this.lacked.get(slot);
    if (lacked) throw lacked;
    const [start, before] = [performance.now(), this.got.length];
    this.uses = step.uses;
    this.inputTime = 0;
    this.inputs = NO_ORIGIN;
    try {
      const value = step.compute(this, margin) as Value;
      const cost = performance.now() - start - this.inputTime + this.inputs.cost;
      const made = { value, margin, sight, cost, stored: this.inputs.stored };
      if (!step.isByTile) this.origins.set(slot, made);
      if (!this.isWhole && !step.isByTile) this.fresh.set(step, made);
      return value;
    } catch (error) {
      if (error instanceof Lacking && 'step' in error.lack) this.lacked.set(slot, error);
      this.noteLack(before);
      throw error;
    } finally {
      const time = performance.now() - start;
      this.got.length = before;
      if (stepTimes) stepTimes[step.id] += time - this.inputTime;
      this.uses = uses;
      this.inputTime = inputTime + time;
      this.inputs = inputs;
    }
  }
}
