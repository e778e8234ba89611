import type { Layout } from '../layout/model';
import type { PlanNode } from '../plan/plan';
import { boxInMicrometres, inMicrometres } from '../support/units';
import { Engine, type EngineOptions } from './engine';
import type { Box } from './result';

export interface LayerMeasure {
  layer: string;
  /** Each placement counted. */
  shapes: number;
  /** Of the merged layer. */
  area: number;
  bbox: Box;
}

/** Measures the layers that have shapes under a top cell, in the order of their numbers. */
export async function measureLayers(layout: Layout, top: number, options: EngineOptions = {}): Promise<LayerMeasure[]> {
  const { dbu } = layout;
  const names = new Set(layout.cells.slice(0, top + 1).flatMap(({ shapes }) => [...shapes.keys()]));
  const layers = [...names].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const plan = {
    name: '',
    nodes: layers.map((layer): PlanNode => ({ op: 'drawn', inputs: [], layer })),
    layers: [],
    rules: [],
  };
  const engine = new Engine(layout, top, options);
  const measuring = engine.run(plan, { measured: [...layers.keys()], areasOnly: true }, async ({ program, run }) => {
    const { scene } = program.setup;
    const sizes = await Promise.all(program.measures.map((measure) => measure(run)));
    return sizes.map(({ area, bounds }, i) => ({
      layer: layers[i],
      shapes: scene.flatCounts[top * scene.layers.length + scene.layers.indexOf(layers[i])],
      area: inMicrometres(area * dbu, dbu),
      bbox: bounds ? boxInMicrometres(bounds, dbu) : ([0, 0, 0, 0] satisfies Box),
    }));
  });
  return (await measuring.finally(() => engine.close())).filter(({ shapes }) => shapes > 0);
}
