import { CheckError } from '../../support/errors';
import { parseLength } from '../../support/length';
import { adviceOn } from '../../support/suggest';
import { type IntList, outOfRange } from '../draft/int-list';
import { excerpt, quoted } from '../messages';
import type { XmlElement } from './document';

/** Scripts print 0.30000000000000004 for 0.3. More than this share of a unit is a value off the grid. */
const NOISE = 1e-4;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const TRUTH = new Map(Object.entries({ true: true, yes: true, 1: true, false: false, no: false, 0: false }));

/** The attributes of one element, in any letter case, as typed values. One that is not `known` is refused. */
export class Attributes {
  private readonly values = new Map<string, string>();

  constructor(
    private readonly element: XmlElement,
    known: readonly string[],
    private readonly dbu = 0,
  ) {
    for (const [written, value] of Object.entries(element.attributes)) {
      const name = written.toLowerCase();
      if (/^(xmlns(:|$)|xml:|xsi:)/.test(name)) continue;
      if (!known.includes(name)) {
        throw new CheckError(`<${element.name}> has no attribute ${quoted(written)}.${adviceOn(name, known)}`);
      }
      if (this.values.has(name)) throw new CheckError(`<${element.name}> has the attribute "${name}" twice.`);
      this.values.set(name, value.trim());
    }
  }

  optional(name: string): string | undefined {
    return this.values.get(name);
  }

  text(name: string): string {
    const value = this.values.get(name);
    if (!value) throw new CheckError(`<${this.element.name}> needs a value for "${name}".`);
    return value;
  }

  /** In database units. Without a fallback the attribute is required. */
  length(name: string, fallback?: number): number {
    return fallback !== undefined && !this.values.has(name) ? fallback : this.toUnits(name, this.text(name));
  }

  number(name: string, fallback: number): number {
    if (!this.values.has(name)) return fallback;
    const written = this.text(name);
    const value = written.replace('−', '-');
    if (NUMBER.test(value)) return Number(value);
    if (NUMBER.test(value.replace(',', '.'))) throw this.wrong(name, 'has a decimal comma. Write a point.');
    throw this.wrong(name, 'is not a number.');
  }

  count(name: string): number {
    const count = this.number(name, 1);
    if (!Number.isInteger(count) || count < 1) throw this.wrong(name, 'must be a whole number, 1 or more.');
    return count;
  }

  flag(name: string): boolean {
    const value = TRUTH.get(this.values.get(name)?.toLowerCase() ?? 'false');
    if (value === undefined) throw this.wrong(name, 'must be "true" or "false".');
    return value;
  }

  /** Fills `points` from "x,y x,y ...". */
  points(points: IntList, least: number): IntList {
    points.length = 0;
    // Spaces around a comma or before a unit do not part two points.
    const tight = this.text('points')
      .replace(/\s+/g, ' ')
      .replace(/ ?, ?/g, ',')
      .replace(/ (?=[a-zµμ])/gi, '');
    for (const pair of tight.split(/[ ;]+/)) {
      if (pair === '') continue;
      const parts = pair.split(',');
      if (parts.length !== 2) {
        const hint = parts.length > 2 ? ' Write a decimal comma as a point, and a space between points.' : '';
        throw new CheckError(`${quoted(pair)} in "points" is not a point of the form x,y.${hint}`);
      }
      points.pushPoint(this.toUnits('points', parts[0]), this.toUnits('points', parts[1]));
    }
    if (points.length < 2 * least) throw new CheckError(`<${this.element.name}> needs at least ${least} points.`);
    return points;
  }

  wrong(name: string, problem: string): CheckError {
    return new CheckError(`${name}=${quoted(this.values.get(name) ?? '')} ${problem}`);
  }

  private toUnits(name: string, written: string): number {
    const units =
      (NUMBER.test(written) ? Number(written) : parseLength(excerpt(written), this.element.place)) / this.dbu;
    const whole = Math.round(units);
    if ((whole | 0) !== whole) throw outOfRange();
    if (Math.abs(units - whole) <= NOISE) return whole | 0;
    throw new CheckError(
      `${quoted(written)} in "${name}" is off the database unit of ${this.dbu} µm. ` +
        'Move it onto that grid, or give <layout> a finer dbu.',
    );
  }
}
