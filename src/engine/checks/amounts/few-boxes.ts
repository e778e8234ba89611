import { type Bounds, emptyBounds, extend, packBounds } from '../../../geometry/bounds';
import { coveredArea } from '../../../geometry/covered-area';
import { findShapes, type FoundShape } from '../../../layout/scene/find';
import { cellExtent, type Scene } from '../../../layout/scene/scene';

/** Beyond this, merging tile by tile is the quicker way. */
const FEW_BOXES = 2000;
/** The search passes by the copies that hold other layers, so there must not be vast arrays of them. */
const MAX_OTHER_SHAPES = 10_000_000;

/** The area and extent of a layer that holds a few boxes and nothing else, without a job for every tile. */
export function measureFewBoxes(scene: Scene, layer: number): { area: number; bounds: Bounds } | undefined {
  if (layer < 0 || scene.flatCounts[scene.top * scene.layers.length + layer] > FEW_BOXES) return undefined;
  if (scene.flatTotals[scene.top] > MAX_OTHER_SHAPES) return undefined;
  const shapes: FoundShape[] = [];
  findShapes(scene, [layer], cellExtent(scene, scene.top), (shape) => shapes.push(shape));
  if (shapes.some(({ points }) => points)) return undefined;
  const bounds = emptyBounds();
  for (const { bounds: box } of shapes) extend(bounds, box.x1, box.y1, box.x2, box.y2);
  return { area: coveredArea(packBounds(shapes)), bounds };
}
