import { type Bounds, extend } from '../geometry/bounds';
import type { Layout } from '../layout/model';
import { buildScene, type MadeLayer, type Scene } from '../layout/scene/scene';
import type { NodeId, Plan } from '../plan/plan';
import { compileProgram } from './compiler/compile';
import { type Goals, makeSetup } from './compiler/setup';
import type { Measures, Setup } from './model/program';
import type { Value } from './model/values';
import { openSession, type Session, type SplitOptions } from './run/session';
import { Outgrown } from './run/store';
import { Workers } from './run/workers';

export interface EngineOptions extends SplitOptions, Pick<Setup, 'algorithm' | 'cuts'> {
  /** Builds a scene, in place of `buildScene`. */
  makeScene?: typeof buildScene;
}

/** Below this many shapes a worker would not have started by the time that the work is done. */
export const WORTH_A_WORKER = 30_000;

/** Runs plans on one top cell, one after the other. No result depends on how the work is split. It must be closed. */
export class Engine {
  private scene?: Scene;
  private ownWorkers?: Workers;
  private lastRun: Promise<unknown> = Promise.resolve();

  constructor(
    readonly layout: Layout,
    readonly top: number,
    private readonly options: EngineOptions = {},
  ) {}

  /** Whole layers, in database units. */
  values(plan: Plan, wanted: NodeId[]): Promise<Value[]> {
    return this.run(plan, { wanted }, ({ program, run }) => Promise.all(program.wanted.map((step) => run.whole(step))));
  }

  measures(plan: Plan, measured: NodeId[]): Promise<Measures[]> {
    return this.run(plan, { measured }, ({ program, run }) =>
      Promise.all(program.measures.map((measure) => measure(run))),
    );
  }

  /** Compiles the plan for the goals, and lets `work` run it. `lap` hears when a phase of the start has ended. */
  run<Result>(
    plan: Plan,
    goals: Goals,
    work: (session: Session) => Promise<Result>,
    lap?: (phase: string) => void,
  ): Promise<Result> {
    const running = this.lastRun.then(() => {
      const { algorithm, cuts } = this.options;
      const setup = makeSetup(this.layout, this.top, plan, { ...goals, algorithm, cuts }, (layers) =>
        this.sceneWith(layers, goals),
      );
      lap?.('index');
      return this.runSetup(setup, work, lap);
    });
    this.lastRun = running.catch(() => undefined);
    return running;
  }

  async close(): Promise<void> {
    await this.ownWorkers?.close();
  }

  private async runSetup<Result>(
    setup: Setup,
    work: (session: Session) => Promise<Result>,
    lap?: (phase: string) => void,
  ): Promise<Result> {
    const session = openSession(compileProgram(setup), this.workersFor(setup.scene), this.options);
    lap?.('plan');
    try {
      return await work(session);
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
      return this.runSetup({ ...setup, extent: holding(setup.extent, error.bounds) }, work);
    }
  }

  /** A script asks about one layer after another, so its scene has them all from the start. */
  private sceneWith(layers: (string | MadeLayer)[], { rules }: Goals): Scene {
    const { layout, top, scene } = this;
    const nameOf = (layer: string | MadeLayer): string => (typeof layer === 'string' ? layer : layer.name);
    const inLayout = new Set(layout.cells.flatMap(({ shapes }) => [...shapes.keys()]));
    const present = layers.filter((layer) => typeof layer !== 'string' || inLayout.has(layer));
    if (scene && present.every((layer) => scene.layers.includes(nameOf(layer)))) return scene;
    const all = rules ? present : [...[...inLayout].sort(), ...present.filter((layer) => typeof layer !== 'string')];
    return (this.scene = (this.options.makeScene ?? buildScene)(layout, top, all));
  }

  private workersFor(scene: Scene): Workers {
    const { workers, threads, strips, tileSide } = this.options;
    const isSmall = scene.flatTotals[scene.top] < WORTH_A_WORKER && strips === undefined && tileSide === undefined;
    return workers ?? (this.ownWorkers ??= new Workers(isSmall ? 1 : threads));
  }
}

function holding(extent: Bounds, { x1, y1, x2, y2 }: Bounds): Bounds {
  const both = { ...extent };
  extend(both, Math.floor(x1), Math.floor(y1), Math.ceil(x2), Math.ceil(y2));
  return both;
}
