import { CheckError } from '../../support/errors';
import { outOfRange } from '../draft/int-list';
import type { DraftCell, Library } from '../draft/library';
import { located } from '../messages';
import { PLACEMENT_SIZE, PlacementField as Field } from '../model';

const MOST_DIVISIONS = 1000;
const LENGTH_FIELDS = [Field.x, Field.y, Field.columnStepX, Field.columnStepY, Field.rowStepX, Field.rowStepY];

function scaled(value: number, factor: number): number {
  const result = value * factor;
  if ((result | 0) !== result) throw outOfRange();
  return result;
}

function scalePlacements(placements: Int32Array, factor: number): void {
  for (let at = 0; at < placements.length; at += PLACEMENT_SIZE) {
    for (const field of LENGTH_FIELDS) placements[at + field] = scaled(placements[at + field], factor);
  }
}

function scaleCell(cell: DraftCell, factor: number): void {
  for (const shapes of cell.shapes.values()) {
    shapes.boxes = shapes.boxes.map((value) => scaled(value, factor));
    shapes.points = shapes.points.map((value) => scaled(value, factor));
  }
  for (const label of [...cell.labels.values()].flat()) {
    label.x = scaled(label.x, factor);
    label.y = scaled(label.y, factor);
  }
  scalePlacements(cell.placements, factor);
  for (const { fields } of cell.freePlacements) scalePlacements(fields, factor);
}

function commonUnit(libraries: Library[]): number {
  const finest = Math.min(...libraries.map(({ dbu }) => dbu));
  for (let divisions = 1; divisions <= MOST_DIVISIONS; divisions++) {
    const unit = finest / divisions;
    const fits = libraries.every(({ dbu }) => Math.abs(dbu / unit - Math.round(dbu / unit)) < 1e-6);
    if (fits) return Number(unit.toPrecision(12));
  }
  const units = libraries.map(({ file, dbu }) => `${dbu} µm in ${file}`).join(', ');
  throw new CheckError(`The database units have no common grid: ${units}. Export the files with one unit.`);
}

/** Brings all files to the coarsest database unit that holds each of them exactly. */
export function unifyUnits(libraries: Library[]): void {
  const unit = commonUnit(libraries);
  for (const library of libraries) {
    const factor = Math.round(library.dbu / unit);
    library.dbu = unit;
    if (factor === 1) continue;
    const repetitions = library.references.filter((target) => typeof target !== 'string');
    for (const cell of [...library.cells, ...repetitions]) {
      try {
        scaleCell(cell, factor);
      } catch (error) {
        throw located(error, cell.place);
      }
    }
  }
}
