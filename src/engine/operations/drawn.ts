import { intersection, moved } from '../../geometry/bounds';
import { boxRegion } from '../../geometry/region/region';
import type { Instance } from '../../layout/scene/walk';
import type { Builder, Layer } from '../program/builder';
import { flatten } from '../tiles/flatten';

export function drawn(builder: Builder, name: string): Layer {
  const layer = builder.sceneLayer(name);
  if (layer < 0) return builder.empty;
  return builder.step(`drawn ${layer}`, () => ({ uses: [], compute: (tile, margin) => flatten(tile, layer, margin) }));
}

export function drawnInCells(builder: Builder, name: string, patterns: string[], invert: boolean): Layer {
  const { scene, cellsNamed } = builder.setup;
  const layer = builder.sceneLayer(name);
  const named = cellsNamed[JSON.stringify(patterns)];
  const holdsLayer = (cell: number): boolean => scene.flatCounts[cell * scene.layers.length + layer] > 0;
  if (layer < 0 || !named.some((flag, cell) => flag === 1 && holdsLayer(cell))) {
    return invert ? drawn(builder, name) : builder.empty;
  }
  const isInNamed = (instance: Instance | undefined): boolean =>
    instance !== undefined && (named[instance.cell] === 1 || isInNamed(instance.parent));
  return builder.step(`drawn ${layer} ${JSON.stringify(patterns)} ${invert}`, () => ({
    uses: [],
    compute: (tile, margin) => flatten(tile, layer, margin, (instance) => isInNamed(instance) !== invert),
  }));
}

export function die(builder: Builder): Layer {
  const box = builder.setup.die;
  if (!box || box.x1 >= box.x2) return builder.empty;
  return builder.step('die', () => ({
    uses: [],
    compute: (tile, margin) => boxRegion(intersection(moved(box, -tile.origin.x, -tile.origin.y), tile.window(margin))),
  }));
}
