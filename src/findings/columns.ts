// Violations as columns of numbers. An object with words, sides and an owner is made only when one is asked for.
import type { Faults } from '../engine/model/faults';
import { firstAbove } from '../geometry/sorted-order';
import type { PlanRule } from '../plan/plan';
import type { ViolationList } from './list';
import type { Box, Placement, Side, Violation } from './model';
import { boxInPlacement } from './placements';
import { type Scale, scaledBox, scaledExtent } from './scale';

/** A drawn shape, in whichever placement of its cell. */
export type Origin = Omit<Side, 'placement'>;

/** The violations of one rule. All but `faults` are in the order of the report. */
export interface Section {
  rule: Pick<PlanRule, 'id' | 'severity'>;
  /** What stands before each message. */
  lead: string;
  faults: Faults;
  /** Indices into `faults`. */
  order: Int32Array;
  /** Placements. */
  owners: Int32Array;
  /** Where each violation's sides start, and where the last one's end. */
  sideStarts: Int32Array;
  /** Two numbers for each side: twice its origin, plus 1 if it only contributes; and its placement. */
  sides: Int32Array;
  /** By fault: for each of its nets the name, if it has one. */
  netNames: Map<number, (string | undefined)[]>;
  /** A script's rules only. NaN where there is none. */
  evidence?: Float64Array;
}

/** What the sections' numbers stand for. */
export interface Legend {
  origins: readonly Origin[];
  placements: readonly Placement[];
  placementRows: Float64Array;
  scale: Scale;
}

/** It holds nothing of the layout, so that can be let go. */
export class ViolationColumns implements ViolationList {
  readonly length: number;
  readonly #sections: readonly Section[];
  readonly #legend: Legend;
  /** Of each section, and the end of the last. */
  readonly #starts: Int32Array;
  /** Readers mostly go through in order. */
  #latest = 0;

  constructor(sections: readonly Section[], legend: Legend) {
    this.#sections = sections;
    this.#legend = legend;
    this.#starts = new Int32Array(sections.length + 1);
    sections.forEach(({ order }, i) => (this.#starts[i + 1] = this.#starts[i] + order.length));
    this.length = this.#starts[sections.length];
  }

  ruleAt(index: number): string {
    return this.#sectionAt(index).rule.id;
  }

  bboxAt(index: number): Box {
    const { faults, order } = this.#sectionAt(index);
    return scaledExtent(faults.extentAt(order[index - this.#starts[this.#latest]]), this.#legend.scale);
  }

  at(index: number): Violation {
    const section = this.#sectionAt(index);
    return violationAt(section, index - this.#starts[this.#latest], this.#legend);
  }

  *[Symbol.iterator](): Iterator<Violation> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  #sectionAt(index: number): Section {
    const starts = this.#starts;
    if (index < starts[this.#latest] || index >= starts[this.#latest + 1]) {
      if (!(index >= 0 && index < this.length)) throw new RangeError(`There is no violation ${index}.`);
      this.#latest = firstAbove(starts, index) - 1;
    }
    return this.#sections[this.#latest];
  }
}

function violationAt(section: Section, row: number, legend: Legend): Violation {
  const { rule, lead, faults, order, owners } = section;
  const { placements, placementRows, scale } = legend;
  const fault = order[row];
  const placement = owners[row];
  const extent = faults.extentAt(fault);
  const { message, measured, limit, unit, relation, source } = faults.verdictAt(fault);
  const { net } = faults.particularsAt(fault);
  const names = net && section.netNames.get(fault);
  const evidence = section.evidence?.[row] ?? NaN;
  return {
    rule: rule.id,
    severity: rule.severity,
    message: lead + (names ? withNets(message, names) : message),
    bbox: scaledExtent(extent, scale),
    measured,
    limit,
    unit,
    relation,
    source: source && { ...source },
    evidence: Number.isNaN(evidence) ? undefined : evidence.toString(36),
    marker: faults.markerAt(fault, scale),
    sides: sidesAt(section, row, legend.origins),
    owner: {
      cell: placements[placement].cell,
      placement,
      bbox: boxInPlacement(placementRows, placement, extent, scale),
    },
    net: net && { name: names?.[0], otherName: names?.[1], boxes: net.boxes.map((box) => scaledBox(box, scale)) },
  };
}

function withNets(message: string, names: readonly (string | undefined)[]): string {
  const quoted = names.flatMap((name) => (name === undefined ? [] : `"${name}"`));
  if (quoted.length === 0) return message;
  const unnamed = quoted.length < names.length ? ' and one without a label' : '';
  return message.replace(/\.?$/, () => ` (net${quoted.length > 1 ? 's' : ''} ${quoted.join(' and ')}${unnamed}).`);
}

function sidesAt({ sideStarts, sides }: Section, row: number, origins: readonly Origin[]): Side[] {
  const start = sideStarts[row];
  const found = new Array<Side>((sideStarts[row + 1] - start) / 2);
  for (let at = start; at < sideStarts[row + 1]; at += 2) {
    const { layer, cell, name, file, line } = origins[sides[at] >> 1];
    const placement = sides[at + 1];
    const side: Side =
      name !== undefined
        ? { layer, cell, placement, name, file, line }
        : line !== undefined
          ? { layer, cell, placement, file, line }
          : { layer, cell, placement };
    if (sides[at] & 1) side.contributes = true;
    found[(at - start) / 2] = side;
  }
  return found;
}
