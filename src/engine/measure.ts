import type { Layout } from '../layout/model';
import { boxInMicrometres, inMicrometres } from '../support/units';
import { compileProgram } from './program/program';
import { makeSetup } from './program/setup';
import type { Box } from './result';
import { type SplitOptions, withSession } from './session';

export interface LayerMeasure {
  layer: string;
  /** Each placement counted. */
  shapes: number;
  /** Of the merged layer. */
  area: number;
  bbox: Box;
}

/** Measures the layers that have shapes under a top cell, in the order of their numbers. */
export async function measureLayers(layout: Layout, top: number, options: SplitOptions = {}): Promise<LayerMeasure[]> {
  const { dbu } = layout;
  const names = new Set(layout.cells.slice(0, top + 1).flatMap(({ shapes }) => [...shapes.keys()]));
  const layers = [...names].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const plan = { name: '', nodes: [], layers: [], rules: [] };
  const program = compileProgram(makeSetup(layout, top, plan, [], layers));
  const sizes = await withSession(program, options, ({ run }) => Promise.all(program.measures.map((of) => of(run))));
  return sizes
    .map(({ area, bounds }, i) => ({
      layer: layers[i],
      shapes: program.setup.scene.flatCounts[top * layers.length + i],
      area: inMicrometres(area * dbu, dbu),
      bbox: bounds ? boxInMicrometres(bounds, dbu) : ([0, 0, 0, 0] satisfies Box),
    }))
    .filter(({ shapes }) => shapes > 0);
}
