import type { Box } from '../../findings/model';
import { type Cell, type Layout, PLACEMENT_SIZE } from '../../layout/model';
import { cellsUnder } from '../../layout/scene/scene';
import { withCommas } from '../../support/words';
import type { ReportLayer } from '../../gate/model';
import { styleLayers } from './layer-styles';
import type { PageLimits } from './limits';
import { chooseLyp } from './find-lyp';
import type { Entry, PageData } from '../../page/data';
import { encodePicture } from '../../page/picture/codec';
import { paintOverview } from '../../page/picture/overview';
import { Picture } from '../../page/picture/picture';
import { cutSurroundings } from './surroundings';

export interface LayoutSource {
  layout: Layout;
  top: number;
}

export interface PageOptions {
  /** A KLayout layer properties file, for colours and hatches. */
  lyp?: string;
  limits?: Partial<PageLimits>;
}

export interface EmbeddedLayout {
  data: Pick<PageData, 'layers' | 'picture'>;
  bytes?: Uint8Array;
  /** Say what was left out. */
  notes: string[];
}

/** Boxes, placements, and each two vertices of a polygon: all take about the same room. */
function storedSize(cell: Cell, layers: readonly string[]): number {
  return layers.reduce((sum, layer) => {
    const shapes = cell.shapes.get(layer);
    return shapes ? sum + (shapes.boxes.length + shapes.points.length) / 4 : sum;
  }, cell.placements.length / PLACEMENT_SIZE);
}

/** The places whose surroundings matter, most pressing first: one placement of every fault before any second one. */
function* placesOf(entries: readonly Entry[]): Generator<Box> {
  for (let round = 0, left = entries; left.length > 0; round++) {
    for (const { findings } of left) {
      const { marker, bbox } = findings[round];
      yield marker.kind === 'edgePair' ? marker.way : bbox;
    }
    left = left.filter(({ findings }) => findings.length > round + 1);
  }
}

export function embedLayout(
  source: LayoutSource | undefined,
  deckLayers: readonly ReportLayer[],
  entries: readonly Entry[],
  { lyp, rulesFile, limits }: { lyp?: string; rulesFile?: string; limits: PageLimits },
): EmbeddedLayout {
  const cells = source ? cellsUnder(source.layout, source.top).map((index) => source.layout.cells[index]) : [];
  const used = new Set(cells.flatMap((cell) => [...cell.shapes.keys()]));
  // Deleting keeps one of two names for the same layer.
  const shown = source ? deckLayers.filter(({ layer }) => used.delete(layer)) : deckLayers;
  const pairs = shown.map(({ layer }) => layer);
  const { styles, notes } = chooseLyp(pairs, lyp, rulesFile);
  const layers = styleLayers(shown, styles);
  if (!source) {
    return { data: { layers }, notes: ['This page was written without the layout, so it shows the markers alone.'] };
  }
  const { layout, top } = source;

  const size = cells.reduce((sum, cell) => sum + storedSize(cell, pairs), 0);
  if (size <= limits.wholeLayout) {
    const { bytes, ...picture } = encodePicture(layout, top, pairs);
    return { data: { layers, picture }, bytes, notes };
  }

  const picture = new Picture(layout, top, pairs);
  const overview = paintOverview(picture);
  const { cells: kept, squares, isComplete } = cutSurroundings(picture, placesOf(entries), limits.surroundings);
  const excerpt = { ...layout, cells: kept };
  const { bytes, ...header } = encodePicture(excerpt, picture.scene.top, pairs);
  const extents = cellsUnder(excerpt, picture.scene.top).map(
    (cell) => [...picture.scene.extents.subarray(4 * cell, 4 * cell + 4)] as Box,
  );
  notes.push(
    `The layout stores ${withCommas(Math.round(size))} shapes and placements, more than the ` +
      `${withCommas(limits.wholeLayout)} that a page embeds. This page has an overview` +
      (entries.length === 0 ? '.' : ` and the surroundings of ${isComplete ? 'its' : 'its first'} markers.`),
  );
  return {
    data: { layers, picture: { ...header, reduced: { squares, overview: overview.frame, extents } } },
    bytes: Buffer.concat([overview.coverage, bytes]),
    notes,
  };
}
