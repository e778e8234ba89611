import { measureLayers } from '../engine/measure';
import type { Box } from '../findings/model';
import type { Layout } from '../layout/model';
import { readLayout } from '../layout/read';
import { chooseTopCell } from '../layout/top-cell';
import { byNaturalOrder } from '../support/words';
import { cellsUnder } from './job/coverage';
import { drawnLayers, layerNamesOf } from './rulebook/deck-facts';
import { Rulebook } from './rulebook/rulebook';
import { type OptionKinds, requireKnownOptions } from '../support/option-kinds';
import { withLayoutSettings } from './job/settings';
import { OBSERVER_KINDS, type Observers, requireThreads } from './options';

export interface InfoOptions extends Observers {
  layout: string;
  /** Only this cell; all top cells if absent. */
  top?: string;
  libs?: string[];
  /** A deck, a script or a PDK, for the names of layers. */
  rules?: string;
  /** A sweepdrc.json, which gives the options that are left out here. */
  config?: string;
  threads?: number;
}

const INFO_KINDS: OptionKinds<InfoOptions> = {
  ...OBSERVER_KINDS,
  layout: 'text',
  top: 'text',
  libs: 'texts',
  rules: 'text',
  config: 'text',
  threads: 'number',
};

export interface LayoutInfo {
  version: 1;
  file: string;
  format: Layout['format'];
  /** Micrometres per database unit. */
  dbu: number;
  cells: number;
  /** Placed but not defined. */
  missingCells: string[];
  warnings: string[];
  topCells: TopCellInfo[];
}

export interface TopCellInfo {
  name: string;
  /** This cell and the distinct ones below it. */
  cells: number;
  /** Area and bbox are those of the merged layer. Shapes count once for each placement. */
  layers: { layer: string; name?: string; shapes: number; area: number; bbox: Box }[];
}

/** Does what `sweepdrc info` does. */
export async function info(given: InfoOptions): Promise<LayoutInfo> {
  requireKnownOptions(given, INFO_KINDS, 'info');
  const options = withLayoutSettings(given);
  const { layout: file, libs, threads, signal, onProgress } = options;
  requireThreads(threads);
  const plan =
    options.rules === undefined ? undefined : (await Rulebook.outline({ rules: options.rules, signal })).plan;
  const names = new Map((plan ? drawnLayers(plan) : []).map(({ layer, name }) => [layer, name]));
  onProgress?.({ phase: `Reading ${file}`, done: 0, total: 0 });
  const layerNames = plan && layerNamesOf(plan);
  const layout = await readLayout(file, { libs, layerNames, textLayers: [], allowMissingCells: true });
  const { format, dbu, cells, missingCells, warnings } = layout;
  const countDrawn = (indices: Iterable<number>): number =>
    new Set([...indices].filter((index) => cells[index].kind !== 'repetition').map((index) => cells[index].name)).size;

  const tops = options.top === undefined ? layout.topCells : [chooseTopCell(layout, options.top, file)];
  const topCells: TopCellInfo[] = [];
  for (const [done, top] of tops.entries()) {
    onProgress?.({ phase: `Measuring ${cells[top].name}`, done, total: tops.length > 1 ? tops.length : 0 });
    const measured = await measureLayers(layout, top, { threads, signal });
    const layers = measured.map(({ layer, ...measures }) => ({ layer, name: names.get(layer), ...measures }));
    layers.sort((a, b) => byNaturalOrder(a.layer, b.layer));
    topCells.push({ name: cells[top].name, cells: countDrawn(cellsUnder(layout, top)), layers });
  }
  return { version: 1, file, format, dbu, cells: countDrawn(cells.keys()), missingCells, warnings, topCells };
}
