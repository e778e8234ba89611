import type { NodeId, Plan, PlanNode } from '../../plan/plan';
import { EMPTY_REGION, type Region } from '../../geometry/region/region';
import { inMicrometres } from '../../support/units';
import type { Setup } from './setup';
import type { Job, Step } from './types';

export type Layer = Step<Region>;

/** Turns one kind of plan node into a step. */
export type Operation<Node extends PlanNode = PlanNode> = (builder: Builder, node: Node) => Step<unknown>;

/**
 * Collects the steps and jobs of a plan, for one layout. Every thread builds the same ones in the same order, so they
 * can be named by number. Equal steps are made once, and what the layout leaves empty folds away.
 */
export class Builder {
  readonly steps: Step<unknown>[] = [];
  readonly jobs: Job<never, unknown>[] = [];
  /** Grid steps, if any: a tile's results then depend on where it lies within them. */
  readonly periods = new Set<number>();
  /** The scene's layers of which jobs look at whole shapes, beyond any margin. */
  readonly wholeShapeLayers = new Set<number>();
  /** The polygon layer that is known to be empty. */
  readonly empty: Layer;
  readonly plan: Plan;
  private readonly made = new Map<string, unknown>();

  constructor(
    readonly setup: Setup,
    private readonly operate: Operation,
  ) {
    this.plan = setup.plan;
    this.empty = this.step('empty', () => ({ uses: [], compute: () => EMPTY_REGION }));
  }

  /** The keys of all that has been made. */
  get recipe(): string[] {
    return [...this.made.keys()];
  }

  /** Makes something once for each key. */
  once<Thing>(key: string, make: () => Thing): Thing {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Thing;
  }

  /** The key must tell steps apart: it names the operation, its inputs' ids and its numbers. */
  step<Value>(key: string, make: () => Omit<Step<Value>, 'id'>): Step<Value> {
    return this.once(`step ${key}`, () => {
      const step = { ...make(), id: this.steps.length };
      this.steps.push(step);
      return step;
    });
  }

  job<Input, Output>(spec: Omit<Job<Input, Output>, 'id'>): Job<Input, Output> {
    const job = { ...spec, id: this.jobs.length };
    this.jobs.push(job as Job<never, unknown>);
    return job;
  }

  /** The step of a plan node, whose kind of value the deck has checked. */
  node<Value>(id: NodeId): Step<Value> {
    return this.once(`node ${id}`, () => this.operate(this, this.plan.nodes[id])) as Step<Value>;
  }

  layer(id: NodeId): Layer {
    return this.node<Region>(id);
  }

  /** Database units, not rounded but for the noise of dividing. */
  units(micrometres: number): number {
    return Number((micrometres / this.setup.dbu).toPrecision(11));
  }

  areaUnits(squareMicrometres: number): number {
    return this.units(squareMicrometres / this.setup.dbu);
  }

  micrometres(units: number): number {
    return inMicrometres(units, this.setup.dbu);
  }

  squareMicrometres(units: number): number {
    return this.micrometres(units * this.setup.dbu);
  }

  /** The index of a layer in the scene, or -1 if the top cell has no shape on it. */
  sceneLayer(name: string): number {
    const { layers, flatCounts, top } = this.setup.scene;
    const index = layers.indexOf(name);
    if (index < 0) throw new Error(`Layer ${name} is not in the scene.`);
    return flatCounts[top * layers.length + index] > 0 ? index : -1;
  }
}
