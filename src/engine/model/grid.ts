import { inMicrometres } from '../../support/units';

/** Converts between a plan's micrometres and a layout's database units. */
export class Grid {
  constructor(readonly dbu: number) {}

  /** Not rounded but for the noise of dividing. */
  units(micrometres: number): number {
    return Number((micrometres / this.dbu).toPrecision(11));
  }

  /** Halves round away from zero, as in KLayout. */
  wholeUnits(micrometres: number): number {
    return Math.sign(micrometres) * Math.round(Math.abs(this.units(micrometres))) + 0;
  }

  areaUnits(squareMicrometres: number): number {
    return this.units(squareMicrometres / this.dbu);
  }

  micrometres(units: number): number {
    return inMicrometres(units, this.dbu);
  }

  squareMicrometres(units: number): number {
    return this.micrometres(units * this.dbu);
  }
}
