// Runs any node of a plan with seams and cuts in different places.
import { Engine, type EngineOptions } from '../../src/engine/engine';
import { EdgeSet } from '../../src/geometry/edges/edge-set';
import { snapped } from '../../src/geometry/lines/segment';
import type { Layout } from '../../src/layout/model';
import type { PlanNode } from '../../src/plan/plan';

/** Without the noise that ends off the grid get from being moved between tiles. */
function plain(value: unknown) {
  if (!(value instanceof EdgeSet)) return value;
  return value
    .segments()
    .map(snapped)
    .map(({ x1, y1, x2, y2 }) => [x1, y1, x2, y2].join())
    .sort();
}

export async function valueOf(layout: Layout, nodes: PlanNode[], options: EngineOptions = {}) {
  const engine = new Engine(layout, layout.topCells[0], { threads: 1, ...options });
  const [value] = await engine.values({ name: '', nodes, layers: [], rules: [] }, [nodes.length - 1]);
  await engine.close();
  return value;
}

/** The last node's value. It must be the same whole, in squares of that side, and there with a cut at every node. */
export async function sameWithSeams(layout: Layout, nodes: PlanNode[], tileSide: number) {
  const whole = await valueOf(layout, nodes);
  for (const cuts of ['needed', 'everywhere'] as const) {
    expect(plain(await valueOf(layout, nodes, { tileSide, cuts }))).toEqual(plain(whole));
  }
  return whole;
}
