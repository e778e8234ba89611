import { intersection, moved } from '../../../geometry/bounds';
import { ringArea } from '../../../geometry/lines/rings';
import type { Rings, ShapeList } from '../../../geometry/lists/shape-list';
import { boxRegion } from '../../../geometry/region/region';
import { findShapes, outlineOf } from '../../../layout/scene/find';
import { type Instance, rootInstance } from '../../../layout/scene/walk';
import type { CellSwitches } from '../../../plan/nodes/sources';
import type { Step } from '../../model/step';
import type { Builder, Layer } from '../../program/builder';
import { flatten } from '../../tiles/flatten';

/** What `Setup.cellsNamed` says of a cell. */
export const [SWITCHES_ON, SWITCHES_OFF] = [1, 2];

/** The nearest cell on the way up that has a switch decides. */
export function isSwitchedOn(flags: Uint8Array, startsOn: boolean, instance: Instance | undefined): boolean {
  while (instance && flags[instance.cell] === 0) instance = instance.parent;
  return instance ? flags[instance.cell] === SWITCHES_ON : startsOn;
}

export function drawn(builder: Builder, name: string): Layer {
  const layer = builder.sceneLayer(name);
  if (layer < 0) return builder.empty;
  return builder.step(`drawn ${layer}`, () => ({
    kind: 'polygons',
    uses: [],
    sceneLayers: [layer],
    drawnLayer: layer,
    compute: (tile, margin) => flatten(tile, layer, margin),
  }));
}

/** `choice` is the key of the cells' switches in `Setup.cellsNamed`. */
export function drawnInCells(builder: Builder, name: string, choice: string, startsOn: boolean): Layer {
  const { scene, cellsNamed } = builder.setup;
  const layer = builder.sceneLayer(name);
  const flags = cellsNamed[choice];
  const changes = (flag: number, cell: number): boolean =>
    flag === (startsOn ? SWITCHES_OFF : SWITCHES_ON) && scene.flatCounts[cell * scene.layers.length + layer] > 0;
  if (layer < 0 || !flags.some(changes)) return startsOn ? drawn(builder, name) : builder.empty;
  return builder.step(`drawn ${layer} ${choice}`, () => ({
    kind: 'polygons',
    uses: [],
    sceneLayers: [layer],
    compute: (tile, margin) => flatten(tile, layer, margin, (instance) => isSwitchedOn(flags, startsOn, instance)),
  }));
}

export function drawnShapes(builder: Builder, names: string[], switches?: CellSwitches): Step<ShapeList> {
  const layers = names.map((name) => builder.sceneLayer(name)).filter((layer) => layer >= 0);
  if (layers.length === 0) return builder.emptyOf('shapes');
  for (const layer of layers) builder.wholeShapeLayers.add(layer);
  const choice = JSON.stringify(switches);
  const isOn = (instance: Instance): boolean =>
    !switches || isSwitchedOn(builder.setup.cellsNamed[choice], switches.startsOn, instance);
  return builder.step(`shapes ${layers.join()} ${choice}`, () => ({
    kind: 'shapes',
    uses: [],
    sceneLayers: layers,
    prefersWhole: true,
    compute: (tile, margin) => {
      const polygons: Rings[] = [];
      const root = rootInstance(tile.scene, tile.origin.x, tile.origin.y);
      findShapes(
        tile.scene,
        layers,
        tile.window(margin),
        (shape) => void (isOn(shape.instance) && polygons.push([counterClockwise(outlineOf(shape))])),
        root,
      );
      return { polygons };
    },
  }));
}

const counterClockwise = (ring: number[]): number[] =>
  ringArea(ring) >= 0 ? ring : ring.map((_, at) => ring[(ring.length - 1 - at) ^ 1]);

export function die(builder: Builder): Layer {
  const box = builder.setup.die;
  if (!box || box.x1 >= box.x2) return builder.empty;
  return builder.step('die', () => ({
    kind: 'polygons',
    uses: [],
    compute: (tile, margin) => boxRegion(intersection(moved(box, -tile.origin.x, -tile.origin.y), tile.window(margin))),
  }));
}
