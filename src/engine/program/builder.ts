import type { Region } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import { encloses, grown } from '../../geometry/bounds';
import type { NodeId, Plan, PlanNode } from '../../plan/plan';
import { Grid } from '../model/grid';
import type { Setup } from '../model/program';
import type { Job, Run, Step, StepSpec } from '../model/step';
import type { ValueKind, Values } from '../model/values';
import { toolsFor } from '../stored/kinds';

export type Layer = Step<Region>;

/** Turns one kind of plan node into a step. */
export type StepMaker<Node = PlanNode> = (builder: Builder, node: Node) => Step<unknown>;

/** Shapes that are swept sooner than a round of tiles is. */
const LIGHT_SHAPES = 20_000;
/** But that is one thread's work. So in a larger layout they are at most this share, or else this few. */
const [LIGHT_SHARE, FEW_SHAPES] = [1 / 32, 3000];
/** A longer chain is cut, lest it overflow the stack. */
const MAX_DEPTH = 500;
/** Micrometres. Past this margin a tile of the usual size sweeps more of its neighbours than of itself. */
const MAX_MARGIN = 26;

/**
 * Collects the steps and jobs of a plan, for one layout. Every thread builds the same ones in the same order. Equal
 * steps are made once, and what the layout leaves empty folds away.
 */
export class Builder extends Grid {
  readonly steps: Step<unknown>[] = [];
  readonly jobs: Job<never, unknown>[] = [];
  /** Grid steps, if any: a tile's results then depend on where it lies within them. */
  readonly periods = new Set<number>();
  /** The scene's layers of which jobs look at whole shapes, beyond any margin. */
  readonly wholeShapeLayers = new Set<number>();
  /** Steps that are going to be gathered whole. */
  readonly wantedWhole: Step<unknown>[] = [];
  /** The polygon layer that is known to be empty. */
  readonly empty: Layer;
  readonly plan: Plan;
  /** A step that is needed further out than this is stored. */
  readonly maxMargin: number;
  private readonly made = new Map<string, unknown>();
  private readonly weights = new Map<bigint, number>();
  private readonly lightShapes: number;
  private nodeInHand = -1;

  constructor(
    readonly setup: Setup,
    private readonly makeStep: StepMaker,
  ) {
    super(setup.dbu);
    this.plan = setup.plan;
    this.maxMargin = Math.ceil(this.units(MAX_MARGIN));
    const total = setup.scene.flatTotals[setup.scene.top];
    const share = total <= 2 * LIGHT_SHAPES ? Infinity : 2 ** Math.floor(Math.log2(total * LIGHT_SHARE));
    this.lightShapes = Math.min(LIGHT_SHAPES, Math.max(FEW_SHAPES, share));
    this.empty = this.emptyOf('polygons');
  }

  /** The keys of all that has been made. */
  get recipe(): string[] {
    return [...this.made.keys()];
  }

  /** For a small plan of its own, which an operation runs on values that it supplies. */
  nested(nodes: PlanNode[]): Builder {
    return new Builder({ ...this.setup, plan: { ...this.plan, nodes } }, this.makeStep);
  }

  /** Makes something once for each key. */
  once<Thing>(key: string, make: () => Thing): Thing {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Thing;
  }

  /** The key must tell steps apart: it names the operation, its inputs' ids and its numbers. */
  step<Value>(key: string, make: () => StepSpec<Value>): Step<Value> {
    return this.once(`step ${key}`, () => this.add(make()));
  }

  /** A layer that the main thread makes, from jobs on the given steps or from their whole values. */
  gathered<Kind extends ValueKind>(
    key: string,
    kind: Kind,
    from: Step<unknown>[],
    prepare: () => (run: Run) => Promise<Values[Kind]>,
  ): Step<Values[Kind]> {
    const compute = (): never => {
      throw new Error(`No task can compute ${key}.`);
    };
    return this.step(key, () => ({ kind, uses: from.map((step) => ({ step, reach: 0 })), compute, make: prepare() }));
  }

  /** Gives all of a layer. Saying so here lets the tiles plan for it. */
  whole<Value>(step: Step<Value>): (run: Run) => Promise<Value> {
    this.wantedWhole.push(step);
    return (run) => run.whole(step);
  }

  emptyOf<Kind extends ValueKind>(kind: Kind): Step<Values[Kind]> {
    return this.step(`no ${kind}`, () => ({ kind, uses: [], compute: () => toolsFor(kind).empty as Values[Kind] }));
  }

  /** Whether the layer is known to be empty, without looking at any shape. */
  isEmpty(step: Step<unknown>): boolean {
    return step === this.emptyOf(step.kind);
  }

  job<Input, Output>(spec: Omit<Job<Input, Output>, 'id'>): Job<Input, Output> {
    const job = { ...spec, id: this.jobs.length };
    this.jobs.push(job as Job<never, unknown>);
    return job;
  }

  /** The step of a plan node, whose kind of value the front end has checked. */
  node<Value>(id: NodeId): Step<Value> {
    return this.once(`node ${id}`, () => {
      const outer = this.nodeInHand;
      this.nodeInHand = id;
      const step = this.makeStep(this, this.plan.nodes[id]);
      this.nodeInHand = outer;
      return step;
    }) as Step<Value>;
  }

  layer(id: NodeId): Layer {
    return this.node<Region>(id);
  }

  /** The index of a layer in the scene, or -1 if the top cell has no shape on it. */
  sceneLayer(name: string): number {
    const { layers, flatCounts, top } = this.setup.scene;
    const index = layers.indexOf(name);
    return index >= 0 && flatCounts[top * layers.length + index] > 0 ? index : -1;
  }

  /** The work of having all the sources whole, counted in shapes. */
  weightOf(sources: bigint, unmerged = sources): number {
    const { scene, weights } = this.setup;
    const has = (mask: bigint, layer: number): boolean => ((mask >> BigInt(layer)) & 1n) === 1n;
    const ofLayer = (layer: number): number =>
      has(unmerged, layer) ? scene.flatCounts[scene.top * scene.layers.length + layer] : weights[layer];
    const key = sources | (unmerged << BigInt(weights.length));
    const weight =
      this.weights.get(key) ?? weights.reduce((sum, _, layer) => sum + (has(sources, layer) ? ofLayer(layer) : 0), 0);
    this.weights.set(key, weight);
    return weight;
  }

  private add<Value>(spec: StepSpec<Value>): Step<Value> {
    const { cuts, extent } = this.setup;
    const { uses, sceneLayers = [], make, isWhole = false, prefersWhole = false, isSparse = false } = spec;
    const greatest = (values: number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
    const sources = uses.reduce((all, { step }) => all | step.sources, maskOf(sceneLayers));
    const own = maskOf(spec.drawnLayer === undefined ? sceneLayers : []);
    const unmerged = uses.reduce((all, { step }) => all | step.unmerged, own);
    const weight = this.weightOf(sources, unmerged);
    const growth = greatest(uses.map(({ step, reach }) => step.growth + (spec.growth ?? reach)));
    const depth = 1 + greatest(uses.map(({ step }) => (step.isCut ? 0 : step.depth)));
    const fits = encloses(WHOLE_PLANE, grown(extent, 2 * growth + 2));
    const isLight = cuts === undefined && fits && !spec.isByTile && weight <= this.lightShapes;
    const isCut = make !== undefined || isSparse || depth > MAX_DEPTH || (cuts === 'everywhere' && uses.length > 0);
    const isStored = isCut || isWhole || spec.isByTile || (isLight && prefersWhole);
    const step = {
      ...spec,
      id: this.steps.length,
      node: this.nodeInHand,
      sources,
      unmerged,
      growth,
      cost: isSparse ? 0 : (spec.cost ?? weight),
      depth,
      isLight,
      isCut,
      isStored,
      isWatched: false,
    };
    this.steps.push(step);
    return step;
  }
}

export const maskOf = (layers: number[]): bigint => layers.reduce((mask, layer) => mask | (1n << BigInt(layer)), 0n);
