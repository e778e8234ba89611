import { greatestDivisor } from '../../geometry/lines/line';
import { PLACEMENT_SIZE, PlacementField as Field } from '../model';
import { PLACEMENT_LIST_HEADER, type Scene } from './scene';
import { extentAt, polygonAt, shapeList, shapesIn } from './shapes';
import { finish, type Steps } from './steps';

/** What holds for all drawn shapes of a layer, wherever they are placed. */
export interface Lattice {
  /** Every coordinate is a multiple of this. */
  step: number;
  /** 0 if all edges are upright, 1 if some run at 45°, and 2 if some run otherwise. */
  slants: number;
}

/** A script's questions and its rules share one scene. */
const known = new WeakMap<Scene, Lattice[]>();

/** By the scene's layers, under its top cell. */
export const latticesOf = (scene: Scene): Lattice[] => known.get(scene) ?? finish(latticeSteps(scene));

export function* latticeSteps(scene: Scene): Steps<Lattice[]> {
  const { layers, flatCounts, top } = scene;
  const lattices = layers.map((): Lattice => ({ step: 0, slants: 0 }));
  for (let cell = 0; cell <= top; cell++) {
    const moves = stepOfPlacements(scene, cell);
    for (let layer = 0; layer < layers.length; layer++) {
      if (flatCounts[cell * layers.length + layer] === 0) continue;
      const lattice = lattices[layer];
      lattice.step = greatestDivisor(lattice.step, moves);
      addShapes(lattice, scene.data, shapeList(scene, cell, layer));
      yield;
    }
  }
  known.set(scene, lattices);
  return lattices;
}

function stepOver(step: number, data: Int32Array, start: number, end: number): number {
  for (let at = start; at < end; at++) if (step === 0 || data[at] % step !== 0) step = greatestDivisor(step, data[at]);
  return step;
}

function stepOfPlacements({ data, placementLists }: Scene, cell: number): number {
  const list = placementLists[cell];
  let step = 0;
  for (let i = 0; list !== 0 && i < data[list + PLACEMENT_LIST_HEADER]; i++) {
    const record = data[list] + PLACEMENT_SIZE * i;
    step = stepOver(step, data, record + Field.x, record + Field.y + 1);
    step = stepOver(step, data, record + Field.columnStepX, record + Field.rowStepY + 1);
  }
  return step;
}

function addShapes(lattice: Lattice, data: Int32Array, list: number): void {
  for (let slot = 0, count = list === 0 ? 0 : shapesIn(data, list); slot < count; slot++) {
    const polygon = polygonAt(data, list, slot);
    const start = polygon === 0 ? extentAt(data, list, slot) : data[polygon];
    const end = polygon === 0 ? start + 4 : data[polygon + 2];
    lattice.step = stepOver(lattice.step, data, start, end);
    if (polygon !== 0) lattice.slants = Math.max(lattice.slants, slantsOf(data, start, end));
  }
}

function slantsOf(data: Int32Array, start: number, end: number): number {
  let slants = 0;
  for (let at = start, last = end - 2; at < end; last = at, at += 2) {
    const dx = Math.abs(data[at] - data[last]);
    const dy = Math.abs(data[at + 1] - data[last + 1]);
    if (dx !== 0 && dy !== 0) slants = Math.max(slants, dx === dy ? 1 : 2);
  }
  return slants;
}
