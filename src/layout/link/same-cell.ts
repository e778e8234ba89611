import { createHash } from 'node:crypto';
import type { DraftCell, Library } from '../draft/library';
import { PLACEMENT_SIZE, PlacementField as Field, type Shapes } from '../model';

/** The same text for a polygon wherever it starts and whichever way round it goes. */
function polygonText(points: Int32Array): string {
  const edges: string[] = [];
  for (let at = 0, before = points.length - 2; at < points.length; before = at, at += 2) {
    const ends = [`${points[before]},${points[before + 1]}`, `${points[at]},${points[at + 1]}`];
    if (ends[0] !== ends[1]) edges.push(ends.sort().join(' '));
  }
  return edges.sort().join(';');
}

function* shapeTexts(layer: string, { boxes, points, polygonStarts }: Shapes): Generator<string> {
  for (let at = 0; at < boxes.length; at += 4) yield `${layer} ${boxes.subarray(at, at + 4).join()}`;
  for (let i = 1; i < polygonStarts.length; i++) {
    yield `${layer} ${polygonText(points.subarray(2 * polygonStarts[i - 1], 2 * polygonStarts[i]))}`;
  }
}

function* elementTexts(cell: DraftCell, library: Library): Generator<string> {
  const placementText = (fields: Int32Array): string => {
    const target = library.references[fields[Field.cell]];
    const placed = typeof target === 'string' ? target : fingerprint(target, library);
    return `${fields.subarray(Field.orientation).join()} ${placed}`;
  };
  yield* cell.layersInFile;
  for (const [layer, shapes] of cell.shapes) yield* shapeTexts(layer, shapes);
  for (const [layer, labels] of cell.labels)
    for (const { text, x, y } of labels) yield `${layer} text ${x},${y} ${text}`;
  for (let at = 0; at < cell.placements.length; at += PLACEMENT_SIZE) {
    yield placementText(cell.placements.subarray(at, at + PLACEMENT_SIZE));
  }
  for (const { mirror, degrees, magnification, fields } of cell.freePlacements) {
    yield `${mirror} ${degrees} ${magnification} ${placementText(fields)}`;
  }
}

/** Equal for two cells that have the same elements, in any order, on the layers that were read. */
export function fingerprint(cell: DraftCell, library: Library): string {
  const hash = createHash('sha256');
  for (const text of [...elementTexts(cell, library)].sort()) hash.update(`${text.length} ${text}`);
  return hash.digest('hex');
}
