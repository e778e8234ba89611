import { type AntennaDiode, isInRange, type Range, type Rule } from '../../plan/plan';
import { settledArea } from '../../geometry/region/cell-areas';
import { snap } from '../../geometry/lines/segment';
import type { Builder } from '../program/builder';
import type { Forest } from './forest';
import type { Network, Reading } from './network';

/** Ratios that differ by less than this share are equal: adding and dividing leave that much noise. */
const TOLERANCE = 1e-13;

/** A gate that breaks a rule. */
export interface Excess {
  /** Indices among the rules and the gates that were judged. */
  rule: number;
  gate: number;
  ratio: number;
  limit: number;
}

/** A rule, with an index into the readings for all that it needs to know. */
interface Formula {
  terms: { amount: number; factor: number; gates: number }[];
  diode?: AntennaDiode & { reading: number; unitArea: Range };
  exempt?: number;
  max: number;
  failsAtLimit: boolean;
}

/** The arithmetic of antenna rules that share their gates. Tiles use it for closed nets, the main thread for open ones. */
export class AntennaRatios {
  readonly readings: Reading[] = [];
  private readonly formulas: Formula[];

  constructor(
    private readonly builder: Builder,
    private readonly network: Network,
    rules: readonly Rule<'antenna'>[],
  ) {
    this.formulas = rules.map((rule) => this.formulaOf(rule));
  }

  /** The gates are nodes of the forest. `totalsOf` gives a reading by root. */
  judge(forest: Forest, gates: Int32Array, totalsOf: (reading: number) => Float64Array): Excess[] {
    const excesses: Excess[] = [];
    if (gates.length === 0) return excesses;
    // Neighbouring rules share most of their readings. Keeping those of one rule only bounds the memory.
    let known = new Map<number, Float64Array>();
    this.formulas.forEach((formula, rule) => {
      const before = known;
      known = new Map();
      const read = (index: number): Float64Array => {
        const values = before.get(index) ?? atGates(forest, gates, this.readings[index], totalsOf(index));
        known.set(index, values);
        return values;
      };
      const [ratios, limits] = [ratiosOf(formula, gates.length, read), this.limitsOf(formula, gates.length, read)];
      const slack = formula.failsAtLimit ? 1 - TOLERANCE : 1 + TOLERANCE;
      for (let gate = 0; gate < gates.length; gate++) {
        if (ratios[gate] > limits[gate] * slack)
          excesses.push({ rule, gate, ratio: ratios[gate], limit: limits[gate] });
      }
    });
    return excesses;
  }

  /** Infinity for a gate that the rule leaves alone. */
  private limitsOf(
    { max, diode, exempt }: Formula,
    count: number,
    read: (index: number) => Float64Array,
  ): Float64Array {
    const limits = new Float64Array(count).fill(max);
    if (diode) {
      const [areas, perUnit] = [read(diode.reading), diode.perArea * this.builder.setup.dbu ** 2];
      for (let gate = 0; gate < count; gate++) {
        const isProtected = isInRange(areas[gate], diode.unitArea);
        if (diode.only === (isProtected ? 'unprotected' : 'protected')) limits[gate] = Infinity;
        else if (isProtected) limits[gate] += diode.bonus + perUnit * areas[gate];
      }
    }
    if (exempt !== undefined) {
      const areas = read(exempt);
      for (let gate = 0; gate < count; gate++) if (areas[gate] > 0) limits[gate] = Infinity;
    }
    return limits;
  }

  private formulaOf(rule: Rule<'antenna'>): Formula {
    const { builder } = this;
    const { max, failsAtLimit, diode, exempt } = rule;
    const inUnits = (range: Range): Range =>
      Object.fromEntries(Object.entries(range).map(([end, area]: [string, number]) => [end, builder.areaUnits(area)]));
    return {
      max,
      failsAtLimit,
      terms: rule.terms.map(({ layer, links, thickness }) => ({
        amount: this.readingOf(layer, links, thickness === undefined ? 'area' : 'perimeter'),
        factor: thickness === undefined ? 1 : builder.units(thickness),
        gates: this.readingOf(rule.layer, links),
      })),
      diode: diode && { ...diode, reading: this.readingOf(diode.layer, diode.links), unitArea: inUnits(diode.area) },
      exempt: exempt === undefined ? undefined : this.readingOf(exempt, stageOf(rule)),
    };
  }

  private readingOf(layer: number, stage: number, of: Reading['of'] = 'area'): number {
    const conductor = this.network.conductorOf(layer);
    const index = this.readings.findIndex((it) => it.conductor === conductor && it.of === of && it.stage === stage);
    return index >= 0 ? index : this.readings.push({ conductor, of, stage }) - 1;
  }
}

/** When the rule's conductor is made. */
export const stageOf = ({ terms }: Rule<'antenna'>): number => terms[terms.length - 1].links;

function atGates(forest: Forest, gates: Int32Array, { of, stage }: Reading, totals: Float64Array): Float64Array {
  const settle = of === 'area' ? settledArea : snap;
  const values = new Float64Array(gates.length);
  for (let gate = 0; gate < gates.length; gate++) values[gate] = settle(totals[forest.netOf(gates[gate], stage)]);
  return values;
}

function ratiosOf({ terms }: Formula, count: number, read: (index: number) => Float64Array): Float64Array {
  const ratios = new Float64Array(count);
  for (const term of terms) {
    const [amounts, areas] = [read(term.amount), read(term.gates)];
    for (let gate = 0; gate < count; gate++) ratios[gate] += (term.factor * amounts[gate]) / areas[gate];
  }
  return ratios;
}
