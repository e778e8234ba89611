import { OutputFaults } from '../engine/checks/output/causes';
import type { Faults, Found } from '../engine/model/faults';
import type { Program } from '../engine/model/program';
import type { Layout } from '../layout/model';
import { type FoundShape, namedInstance } from '../layout/scene/find';
import type { PlanRule } from '../plan/plan';
import { Column } from '../support/column';
import { Blamer } from './blame/blame';
import { type Origin, type Section, ViolationColumns } from './columns';
import { Witness } from './evidence/witness';
import type { Findings } from './model';
import { NetNames } from './nets/names';
import { orderOf } from './order';
import { PlacementTable } from './placements';
import { scaleOf } from './scale';

/** Puts the faults in order, and finds the drawn shapes and the cells that they come from. */
export async function describeFaults(
  layout: Layout,
  program: Program,
  found: (Found | undefined)[],
): Promise<Pick<Findings, 'list' | 'placements'> & { counts: number[] }> {
  const describer = new Describer(layout, program);
  const sections: (Section | undefined)[] = [];
  for (const [i, rule] of program.setup.rules.entries()) {
    const faults = found[i]?.faults;
    sections.push(faults && faults.length > 0 ? await describer.sectionOf(rule, faults) : undefined);
  }
  const {
    table: { placements, rows },
    origins,
    scale,
  } = describer;
  const legend = { origins, placements, placementRows: rows.values, scale };
  return {
    list: new ViolationColumns(
      sections.filter((section) => section !== undefined),
      legend,
    ),
    placements,
    counts: sections.map((section) => section?.order.length ?? 0),
  };
}

/** Drawn layers alone may not tell what a rule on derived ones is about: that a width is a gate's length, say. */
function leadOf({ written, description, message }: PlanRule): string {
  return written && description && message === undefined
    ? `${description.trim().replace(/(?<![.!?])$/, '.')} Here: `
    : '';
}

class Describer {
  readonly table: PlacementTable;
  readonly origins: Origin[] = [];
  readonly scale;
  private readonly netNames: NetNames;
  private readonly witness: Witness;
  /** By a shape's note, or else by its cell and layer. */
  private readonly originNumbers = new Map<object | number, number>();

  constructor(
    private readonly layout: Layout,
    private readonly program: Program,
  ) {
    this.scale = scaleOf(layout.dbu);
    this.netNames = new NetNames(layout, program.setup.scene.top);
    this.witness = new Witness(layout, program.setup);
    this.table = new PlacementTable(layout, program.setup.scene.top, this.scale);
  }

  async sectionOf(rule: PlanRule, faults: Faults): Promise<Section> {
    const blamer = new Blamer(this.layout, this.program, rule, faults);
    const twins = new Map<number, number[]>();
    const order = orderOf(faults, rule.check === 'output', twins);
    const evidence = rule.check === 'output' ? new Float64Array(order.length).fill(NaN) : undefined;
    const [owners, sideStarts] = [new Int32Array(order.length), new Int32Array(order.length + 1)];
    const sides = new Column(Int32Array);
    const netNames = new Map<number, (string | undefined)[]>();
    for (let row = 0; row < order.length; row++) {
      const fault = order[row];
      const blaming = blamer.blame(fault);
      const { owner, shapes, contributors } = blaming instanceof Promise ? await blaming : blaming;
      for (const shape of shapes) {
        sides.push(2 * this.originOf(shape) + Number(contributors.includes(shape)));
        sides.push(this.table.numberOf(shape.instance));
      }
      sideStarts[row + 1] = sides.length;
      owners[row] = this.table.numberOf(owner);
      if (evidence && rule.check === 'output' && faults instanceof OutputFaults)
        evidence[row] = this.witness.evidenceOf(rule, faults, [fault, ...(twins.get(fault) ?? [])], owner);
      const { net } = faults.particularsAt(fault);
      if (net) netNames.set(fault, this.netNames.namesOf(net));
    }
    return { rule, lead: leadOf(rule), faults, order, owners, sideStarts, sides: sides.values, netNames, evidence };
  }

  private originOf({ layer: index, instance, number }: FoundShape): number {
    const { layout } = this;
    const { layers } = this.program.setup.scene;
    const note = layout.cells[instance.cell].shapes.get(layers[index])?.notes?.[number];
    const { cell } = namedInstance(layout, instance);
    const key = note ?? cell * layers.length + index;
    const known = this.originNumbers.get(key);
    if (known !== undefined) return known;
    this.originNumbers.set(key, this.origins.length);
    return this.origins.push({ layer: layers[index], cell: layout.cells[cell].name, ...note }) - 1;
  }
}
