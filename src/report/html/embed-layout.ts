import type { Box } from '../../findings/model';
import { type Cell, type Layout, PLACEMENT_SIZE } from '../../layout/model';
import { cellsUnder } from '../../layout/scene/scene';
import { withCommas } from '../../support/words';
import type { ReportLayer } from '../../gate/model';
import { styleLayers } from './layer-styles';
import type { PageLimits } from './limits';
import { readLyp } from './lyp';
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
  data: Pick<PageData, 'layers' | 'labels' | 'picture'>;
  bytes?: Uint8Array;
  /** Say what was left out. */
  notes: string[];
}

const MAX_LABELS = 5000;

/** Boxes, placements, and each two vertices of a polygon: all take about the same room. */
function storedSize(cell: Cell, layers: readonly string[]): number {
  return layers.reduce((sum, layer) => {
    const shapes = cell.shapes.get(layer);
    return shapes ? sum + (shapes.boxes.length + shapes.points.length) / 4 : sum;
  }, cell.placements.length / PLACEMENT_SIZE);
}

function topLabels({ layout, top }: LayoutSource): PageData['labels'] {
  const labels = [...layout.cells[top].labels.values()].flat();
  return labels.length > MAX_LABELS
    ? []
    : labels.map(({ text, x, y }) => ({ text, x: x * layout.dbu, y: y * layout.dbu }));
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
  { lyp, limits }: { lyp?: string; limits: PageLimits },
): EmbeddedLayout {
  const lypStyles = lyp === undefined ? undefined : readLyp(lyp);
  const styles = styleLayers(deckLayers, lypStyles);
  if (!source) {
    const note = 'This page was written without the layout, so it shows the markers alone.';
    return { data: { layers: styles, labels: [] }, notes: [note] };
  }
  const { layout, top } = source;
  const cells = cellsUnder(layout, top).map((index) => layout.cells[index]);
  const used = new Set(cells.flatMap((cell) => [...cell.shapes.keys()]));
  // Deleting keeps one of two names for the same layer.
  const layers = styles.filter(({ layer }) => used.delete(layer));
  const pairs = layers.map(({ layer }) => layer);
  const notes = lypStyles && !pairs.some((pair) => lypStyles.has(pair)) ? [`${lyp} names none of these layers.`] : [];
  const data = { layers, labels: topLabels(source) };

  const size = cells.reduce((sum, cell) => sum + storedSize(cell, pairs), 0);
  if (size <= limits.wholeLayout) {
    const { cellNames, bytes } = encodePicture(layout, top, pairs);
    return { data: { ...data, picture: { cellNames } }, bytes, notes };
  }

  const picture = new Picture(layout, top, pairs);
  const overview = paintOverview(picture);
  const { cell, squares, isComplete } = cutSurroundings(picture, placesOf(entries), limits.surroundings);
  const { cellNames, bytes } = encodePicture({ ...layout, cells: [cell] }, 0, pairs);
  notes.push(
    `The layout stores ${withCommas(Math.round(size))} shapes and placements, more than the ` +
      `${withCommas(limits.wholeLayout)} that a page embeds. This page has an overview` +
      (entries.length === 0 ? '.' : ` and the surroundings of ${isComplete ? 'its' : 'its first'} markers.`),
  );
  return {
    data: { ...data, picture: { cellNames, reduced: { squares, overview: overview.frame } } },
    bytes: Buffer.concat([overview.coverage, bytes]),
    notes,
  };
}
