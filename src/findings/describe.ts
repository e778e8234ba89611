import { drawnLayersOf, type PlanRule } from '../plan/plan';
import type { Bounds } from '../geometry/bounds';
import { compareZOrder } from '../geometry/z-order';
import type { Layout } from '../layout/model';
import { type FoundShape, namedInstance } from '../layout/scene/find';
import { untransformBounds } from '../layout/scene/transform';
import { rootInstance } from '../layout/scene/walk';
import { drain } from '../support/drain';
import { inMicrometres } from '../support/units';
import type { Program } from '../engine/model/program';
import type { Fault, Found } from '../engine/model/step';
import type { Box, Placement, Side, Violation } from './model';
import { markerBounds, pointsOf, scaledMarker } from './markers';
import { NetNames } from './net-names';
import { PlacementTable } from './placements';
import { type Sources, traceFault } from './provenance';

interface Placed {
  fault: Fault;
  /** The lower left corner of its box. */
  x: number;
  y: number;
}

/** Puts the faults in order, finds the cells that they come from, and turns them into micrometres. It uses them up. */
export function describeFaults(
  layout: Layout,
  program: Program,
  found: (Found | undefined)[],
): { violations: Violation[]; placements: Placement[] } {
  const describer = new Describer(layout, program);
  const violations = program.setup.rules.flatMap((rule, i) => {
    const placed = drain(found[i]?.faults ?? [], place).sort(compare);
    if (placed.length === 0) return [];
    const sources = sourcesOf(program, rule);
    return drain(placed, ({ fault }) => describer.describe(rule, sources, fault));
  });
  return { violations, placements: describer.table.placements };
}

function place(fault: Fault): Placed {
  const { x1, y1 } = markerBounds(fault.marker);
  return { fault, x: Math.floor(x1) | 0, y: Math.floor(y1) | 0 };
}

function compare(a: Placed, b: Placed): number {
  return compareZOrder(a.x, a.y, b.x, b.y) || compareLists(detailsOf(a.fault), detailsOf(b.fault));
}

function detailsOf({ marker, shapes = [], measured = 0 }: Fault): number[] {
  return [...pointsOf(marker), ...shapes.flatMap(({ bounds, rank }) => [...Object.values(bounds), rank]), measured];
}

function compareLists(a: number[], b: number[]): number {
  const at = a.findIndex((value, i) => value !== b[i]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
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
  private readonly netNames: NetNames;
  private readonly recentBoxes = new Array<Box>(256);
  private readonly scale: (units: number) => number;

  constructor(
    private readonly layout: Layout,
    private readonly program: Program,
  ) {
    const perMicrometre = Math.round(1 / layout.dbu);
    const isRound = Math.abs(perMicrometre * layout.dbu - 1) < 1e-12;
    // Dividing two whole numbers gives the nearest decimal at once. Off the grid, a hundredth of a unit is plenty.
    this.scale = isRound
      ? (units) => Math.round(units * 100) / (perMicrometre * 100) + 0
      : (units) => inMicrometres(Math.round(units * 100) / 100, layout.dbu);
    this.netNames = new NetNames(layout, program.setup.scene.top);
    this.table = new PlacementTable(layout, program.setup.scene.top, this.scale);
  }

  describe({ id, severity }: PlanRule, sources: Sources, fault: Fault): Violation {
    const { layout, table } = this;
    const bounds = markerBounds(fault.marker);
    const { sides, owner: lowest } = traceFault(this.program.setup.scene, sources, fault, bounds);
    const owner = fault.ofWholeChip ? rootInstance(this.program.setup.scene) : namedInstance(layout, lowest);
    const { message, measured, limit, unit, relation, net } = fault;
    const netName = net && this.netNames.nameOf(net);
    return {
      rule: id,
      severity,
      message: netName === undefined ? message : message.replace(/\.$/, () => ` (net "${netName}").`),
      bbox: this.box(bounds),
      measured,
      limit,
      unit,
      relation,
      marker: scaledMarker(fault.marker, this.scale),
      sides: this.sides(sides),
      owner: {
        cell: layout.cells[owner.cell].name,
        placement: table.numberOf(owner),
        bbox: this.sharedBox(untransformBounds(owner, bounds)),
      },
      net: net && { name: netName, boxes: net.boxes.map((box) => this.box(box)) },
    };
  }

  private sides(shapes: FoundShape[]): Side[] {
    if (shapes.length !== 2 || shapes[0] !== shapes[1]) return shapes.map((shape) => this.side(shape));
    const side = this.side(shapes[0]);
    return [side, side];
  }

  /** The copies of one fault share their box in the cell. */
  private sharedBox(bounds: Bounds): Box {
    const box = this.box(bounds);
    const slot = (Math.imul(bounds.x1, 0x9e3779b1) ^ Math.imul(bounds.y1, 0x85ebca6b)) >>> 24;
    if (!this.recentBoxes[slot]?.every((value, i) => value === box[i])) this.recentBoxes[slot] = box;
    return this.recentBoxes[slot];
  }

  private side({ layer: index, instance, number }: FoundShape): Side {
    const { layout } = this;
    const layer = this.program.setup.scene.layers[index];
    const note = layout.cells[instance.cell].shapes.get(layer)?.notes?.[number];
    const cell = layout.cells[namedInstance(layout, instance).cell].name;
    const side = { layer, cell, placement: this.table.numberOf(instance) };
    return note ? { ...side, ...note } : side;
  }

  private box({ x1, y1, x2, y2 }: Bounds): Box {
    return [this.scale(x1), this.scale(y1), this.scale(x2), this.scale(y2)];
  }
}
