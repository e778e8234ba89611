import type { Faults, Found } from '../engine/model/faults';
import type { Program } from '../engine/model/program';
import type { Layout } from '../layout/model';
import { type FoundShape, namedInstance } from '../layout/scene/find';
import { rootInstance } from '../layout/scene/walk';
import { drawnLayersOf, type PlanRule } from '../plan/plan';
import { Column } from '../support/column';
import { type Origin, type Section, ViolationColumns } from './columns';
import type { Findings } from './model';
import { NetNames } from './net-names';
import { orderOf } from './order';
import { PlacementTable } from './placements';
import { type Sources, traceFault } from './provenance';
import { scaleOf } from './scale';

/** Puts the faults in order, and finds the drawn shapes and the cells that they come from. */
export function describeFaults(
  layout: Layout,
  program: Program,
  found: (Found | undefined)[],
): Pick<Findings, 'list' | 'placements'> & { counts: number[] } {
  const describer = new Describer(layout, program);
  const sections = program.setup.rules.map((rule, i) => {
    const faults = found[i]?.faults;
    return faults && faults.length > 0 ? describer.sectionOf(rule, faults) : undefined;
  });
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

function sourcesOf({ setup: { plan, scene }, growth }: Program, rule: PlanRule): Sources {
  const [first, second] = [rule.layer, rule.other].map((node) =>
    drawnLayersOf(plan, [node])
      .map((name) => scene.layers.indexOf(name))
      .filter((layer) => layer >= 0 && scene.flatCounts[scene.top * scene.layers.length + layer] > 0),
  );
  return { first, second, all: [...new Set([...first, ...second])], reach: growth };
}

class Describer {
  readonly table: PlacementTable;
  readonly origins: Origin[] = [];
  readonly scale;
  private readonly netNames: NetNames;
  /** By a shape's note, or else by its cell and layer. */
  private readonly originNumbers = new Map<object | number, number>();

  constructor(
    private readonly layout: Layout,
    private readonly program: Program,
  ) {
    this.scale = scaleOf(layout.dbu);
    this.netNames = new NetNames(layout, program.setup.scene.top);
    this.table = new PlacementTable(layout, program.setup.scene.top, this.scale);
  }

  sectionOf(rule: PlanRule, faults: Faults): Section {
    const { scene } = this.program.setup;
    const sources = sourcesOf(this.program, rule);
    const order = orderOf(faults, rule.check === 'output');
    const [owners, sideStarts] = [new Int32Array(order.length), new Int32Array(order.length + 1)];
    const sides = new Column(Int32Array);
    const netNames = new Map<number, string>();
    order.forEach((fault, row) => {
      const { shapes, net } = faults.particularsAt(fault);
      const traced = traceFault(scene, sources, { marker: faults.markerAt(fault), shapes }, faults.boundsAt(fault));
      for (const shape of traced.sides) {
        sides.push(this.originOf(shape));
        sides.push(this.table.numberOf(shape.instance));
      }
      sideStarts[row + 1] = sides.length;
      owners[row] = this.table.numberOf(faults.verdictAt(fault).ofWholeChip ? rootInstance(scene) : traced.owner);
      const name = net && this.netNames.nameOf(net);
      if (name !== undefined) netNames.set(fault, name);
    });
    return { rule, faults, order, owners, sideStarts, sides: sides.values, netNames };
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
