// Shapes far from a marker can cause it, and so can the place where a cell is put. Checking the cell by itself tells.
import { Engine } from '../../engine/engine';
import type { Faults } from '../../engine/model/faults';
import type { Setup } from '../../engine/model/program';
import { type Bounds, encloses, grown, packBounds } from '../../geometry/bounds';
import { BoxIndex } from '../../geometry/box-index';
import type { Layout } from '../../layout/model';
import { namedInstance } from '../../layout/scene/find';
import { untransformBounds } from '../../layout/scene/transform';
import type { Instance } from '../../layout/scene/walk';
import type { PlanRule } from '../../plan/plan';
import { CheckError } from '../../support/errors';
import type { Provenance } from './provenance';
import type { Sources } from './sources';

/** Only cells with at most so many shapes on a rule's layers are checked, and only so many of them for each rule. */
const [MOST_SHAPES, MOST_CELLS] = [5000, 64];
/** Database units: how far a marker on slanted edges can move when its cell is turned. */
const ROUNDING = 1;

/** Whether the cell has a marker with this box, in its own coordinates. */
type Test = (bounds: Bounds) => boolean;

/** The faults of one rule that cells have with nothing around them. */
export class CellsAlone {
  /** By cell. Undefined for one that could not be checked. */
  private readonly tests = new Map<number, Test | undefined>();

  constructor(
    private readonly layout: Layout,
    private readonly setup: Setup,
    private readonly rule: PlanRule,
  ) {}

  /** The lowest instance whose cell has the fault by itself. From a cell that is too large on, the shapes decide. */
  async ownerOf({ lowest, owner }: Provenance, sources: Sources, bounds: Bounds): Promise<Instance> {
    let instance = namedInstance(this.layout, lowest);
    for (; instance.parent; instance = namedInstance(this.layout, instance.parent)) {
      const { cell } = instance;
      if (!this.tests.has(cell) && this.canCheck(cell, sources)) this.tests.set(cell, await this.check(cell));
      const test = this.tests.get(cell);
      if (!test) return owner.depth < instance.depth ? owner : instance;
      if (test(untransformBounds(instance, bounds))) break;
    }
    return instance;
  }

  private canCheck(cell: number, { all, isForTopOnly }: Sources): boolean {
    const { flatCounts, layers } = this.setup.scene;
    const shapes = all.reduce((sum, layer) => sum + flatCounts[cell * layers.length + layer], 0);
    return !isForTopOnly && shapes <= MOST_SHAPES && this.tests.size < MOST_CELLS;
  }

  private async check(cell: number): Promise<Test | undefined> {
    const engine = new Engine(this.layout, cell, { threads: 1 });
    try {
      const found = await engine.run(this.setup.plan, { rules: [this.rule] }, async ({ program, run }) =>
        program.checks[0]?.(run),
      );
      return found ? testFor(found.faults) : (): boolean => false;
    } catch (error) {
      if (error instanceof CheckError) return undefined;
      throw error;
    } finally {
      await engine.close();
    }
  }
}

function testFor(faults: Faults): Test {
  const boxes = Array.from({ length: faults.length }, (_, fault) => ({ bounds: faults.boundsAt(fault) }));
  const index = new BoxIndex(packBounds(boxes, 1 + ROUNDING));
  const areAlike = (a: Bounds, b: Bounds): boolean =>
    encloses(grown(a, ROUNDING), b) && encloses(grown(b, ROUNDING), a);
  return (bounds) => index.search(bounds).some((fault) => areAlike(boxes[fault].bounds, bounds));
}
