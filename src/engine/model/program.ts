import type { Bounds } from '../../geometry/bounds';
import type { Texts } from '../../geometry/lists/texts';
import type { RectangleAlgorithm } from '../../geometry/rectangle-intersection';
import type { Lattice } from '../../layout/scene/lattice';
import type { Scene } from '../../layout/scene/scene';
import type { NodeId, Plan, PlanRule } from '../../plan/plan';
import type { Check, Job, Run, Step } from './step';
import type { Value } from './values';

/** All that a thread needs to compile the program and run its tasks. Plain data; the scene is shared, not copied. */
export interface Setup {
  plan: Plan;
  rules: PlanRule[];
  /** Nodes whose whole value is wanted. */
  wanted: NodeId[];
  /** Nodes whose size is wanted. */
  measured: NodeId[];
  /** Leaves their count and length at 0, which saves most of the time. */
  areasOnly?: boolean;
  algorithm?: RectangleAlgorithm;
  dbu: number;
  scene: Scene;
  /** Holds all that is drawn, and all that operations on whole layers make of it. */
  extent: Bounds;
  /** By the JSON of a choice of cells: a flag for each cell. */
  cellsNamed: Record<string, Uint8Array>;
  /** By the JSON of their node. */
  texts: Record<string, Texts>;
  /** By the scene's layers, where the plan has a use for them. */
  lattices?: Lattice[];
  /** By the scene's layers: the work of having each whole, counted in shapes. */
  weights: number[];
  /** The box of the plan's `die`. */
  die?: Bounds;
  /** For tests. By default layers are stored where that pays; `needed` stores none that tiles can compute. */
  cuts?: 'everywhere' | 'needed';
}

/** The size of a layer, in database units. */
export interface Measures {
  count: number;
  area: number;
  /** Of edges, or of the outlines of polygons. */
  length: number;
  /** Absent where it is empty. */
  bounds?: Bounds;
}

/** The jobs that store a step, from tiles or in one piece, and the one that tells whether a tile has any of it. */
export type StoringJobs = Record<'inTiles' | 'whole' | 'hasAny', Job<never, unknown>>;

/** A plan, compiled for one layout. Every thread compiles the same, so steps and jobs can be named by number. */
export interface Program {
  setup: Setup;
  steps: Step<unknown>[];
  jobs: Job<never, unknown>[];
  /** By step. */
  storing: StoringJobs[];
  /** Hashes what a tile sees. */
  signing: Job<never, unknown>;
  /** By rule. Undefined where the layout has no shapes that could break it. */
  checks: (Check | undefined)[];
  /** By `Setup.wanted` and `Setup.measured`. */
  wanted: Step<Value>[];
  measures: ((run: Run) => Promise<Measures>)[];
  /** Of a node that the setup's rules or questions reach. */
  stepOf(node: NodeId): Step<unknown>;
  /** By job: the index of the rule that made it, or -1. */
  ruleOfJob: number[];
  /** By step: the margin that its near readers share. */
  near: number[];
  /** The widest of these. */
  nearMargin: number;
  /** Wider margins go up in steps of this. */
  marginStep: number;
  /** A step that is needed further out than this is stored. */
  maxMargin: number;
  /** How far a layer can lie from what is drawn. */
  growth: number;
  /** What the tiles cover. */
  domain: Bounds;
  periods: number[];
  wholeShapeLayers: number[];
  /** Tells apart the programs that one plan gives for different layouts. */
  recipe: string[];
}
