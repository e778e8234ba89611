import type { MadeLayer } from './scene';

const NOTHING = new Int32Array(0);

/** The texts of a layer as boxes without size, in their order. */
export function labelPoints(textLayer: string): MadeLayer {
  return {
    name: textLayer,
    shapesOf: (cell) => {
      const corners = cell.labels.get(textLayer)?.flatMap(({ x, y }) => [x, y, x, y]);
      return corners && { boxes: Int32Array.from(corners), points: NOTHING, polygonStarts: NOTHING };
    },
  };
}
