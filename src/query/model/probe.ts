import { type Bounds, boundsOfPoints } from '../../geometry/bounds';
import { CheckError } from '../../support/errors';
import { type Figure, figureOfRings, scaled } from './figure';
import { distanceBetween, type Relation, RELATIONS } from './relations';

/** 32-bit coordinates times this are still exact, and so are their differences. */
const FINEST_SCALE = 1e6;
const REACH = 2 ** 31 + 1;

/** A length in database units, free of the noise that dividing leaves. */
export function inUnits(micrometres: number, dbu: number): number {
  return Number((micrometres / dbu).toPrecision(14));
}

/**
 * The point, box or polygon of a question. It need not lie on the grid, as the centre of a marker often does not: the
 * shapes that it is compared with are scaled up until it does.
 */
export class Probe {
  /** In database units, maybe fractional. */
  readonly bounds: Bounds;
  readonly isBox: boolean;
  private readonly figure: Figure;
  private readonly scale: number;

  /** Micrometres: x, y of a point, of two opposite corners, or of three or more vertices. */
  constructor(coordinates: readonly number[], dbu: number) {
    let units = coordinates.map((value) => inUnits(value, dbu));
    const beyond = units.findIndex((value) => Math.abs(value) > REACH);
    // No shape reaches that far, so a box that ends there has the same answer.
    if (units.length === 4) units = units.map((value) => Math.max(-REACH, Math.min(REACH, value)));
    else if (beyond >= 0) {
      throw new CheckError(
        `${coordinates[beyond]} µm is beyond this layout's 32-bit coordinates. Lengths are micrometres.`,
      );
    }
    let scale = 1;
    while (scale < FINEST_SCALE && !units.every((value) => Number.isInteger(value * scale))) scale *= 10;
    const whole = units.map((value) => Math.round(value * scale));
    this.scale = scale;
    this.isBox = units.length <= 4;
    this.figure = this.isBox ? { bounds: boundsOfPoints(whole) } : figureOfRings([whole]);
    this.bounds = boundsOfPoints(whole.map((value) => value / scale));
  }

  /** Whether the shape stands in that relation to the probe. */
  matches(shape: Figure, relation: Relation): boolean {
    return RELATIONS[relation](scaled(shape, this.scale), this.figure);
  }

  /** In database units. */
  distanceTo(shape: Figure): number {
    return distanceBetween(scaled(shape, this.scale), this.figure) / this.scale;
  }
}
