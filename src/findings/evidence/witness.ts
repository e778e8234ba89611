// A script's marker does not say all about its fault: one category can hold many checks, and a fault can get worse
// under the same marker. So each gets a digest of what lies behind it, by which the gate tells one from another.
import type { Cause, OutputFaults } from '../../engine/checks/output/causes';
import type { Setup } from '../../engine/model/program';
import { type Bounds, grown, intersection } from '../../geometry/bounds';
import { remembered } from '../../geometry/region/region';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import type { Layout } from '../../layout/model';
import { buildScene } from '../../layout/scene/scene';
import type { Transform } from '../../layout/scene/transform';
import type { ConsultedLayers, NodeId, Rule } from '../../plan/plan';
import { shapesIn } from '../blame/shapes';
import { Role } from '../blame/sources';
import { Digest } from './digest';
import { Drawing } from './drawing';
import { type Makeup, makeupOf } from './makeup';

function onGrid({ x1, y1, x2, y2 }: Bounds, by: number): Bounds {
  const whole = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  return intersection(grown(whole, by), WHOLE_PLANE);
}

/** Several scripts can fill one category. */
const consultedBy = remembered(({ outputs }: Rule<'output'>): ConsultedLayers => {
  const lists = [...new Set(outputs.flatMap(({ consulted }) => consulted ?? []))];
  const united = (key: keyof ConsultedLayers): string[] => [...new Set(lists.flatMap((list) => list[key]))];
  return { all: united('all'), weighed: united('weighed') };
});

export class Witness {
  private readonly drawing: Drawing;
  /** Of layers that a script has asked about. No rule need read them, so they get scenes of their own. */
  private readonly further = new Map<string, Drawing>();
  private readonly makeups = new Map<NodeId, Makeup>();

  constructor(
    private readonly layout: Layout,
    private readonly setup: Setup,
  ) {
    this.drawing = new Drawing(setup.scene, setup.dbu);
  }

  /** For faults that have one marker, and count as one violation. NaN where the cause could not be found. */
  evidenceOf(rule: Rule<'output'>, faults: OutputFaults, alike: readonly number[], owner: Transform): number {
    const members = new Map<number, Digest>();
    const shown = faults.verdictAt(alike[0]);
    for (const fault of alike) {
      const cause = faults.causes[fault];
      if (cause.amounts?.some((amounts) => amounts.some(Number.isNaN))) return NaN;
      const { node = rule.layer, measured, limit } = faults.verdictAt(fault);
      const bounds = faults.boundsAt(fault);
      const digest = cause.branches ? this.ofChecks(cause, limit, bounds) : this.ofDrawing(rule, node, bounds, owner);
      for (const amounts of cause.amounts ?? []) digest.addNumbers(amounts);
      if (measured !== shown.measured || limit !== shown.limit) digest.addNumbers([measured ?? 0, limit ?? 0]);
      members.set(digest.value, digest);
    }
    return [...members.values()].reduce((all, member) => all.addNamed('', member), new Digest()).value;
  }

  /** The measure tells how bad it is. This tells of what, and on which layers. */
  private ofChecks({ quantity = '', branches = [] }: Cause, limit: number | undefined, bounds: Bounds): Digest {
    const names = new Set([quantity]);
    for (const { node, gauge } of new Set(branches)) {
      const { op } = this.setup.plan.nodes[node];
      // A diode raises an antenna's limit, and it is the same check.
      if (op !== 'antennas') names.add(`limit ${limit}`);
      (gauge?.layers ?? [node]).forEach((layer, side) => {
        const { outlines } = this.makeupOf(layer);
        const isPlain = op === 'densityWindows' || outlines.length === 1;
        for (const [name, { reach }] of outlines)
          if (isPlain || this.isDrawnAt(name, bounds, reach)) names.add(`${side} ${name}`);
      });
    }
    return [...names].reduce((digest, name) => digest.addNamed(name), new Digest());
  }

  /** Without a measure, any change to what the rule reads at the marker may be for the worse. */
  private ofDrawing(rule: Rule<'output'>, node: NodeId, bounds: Bounds, owner: Transform): Digest {
    const { scene } = this.setup;
    const { parts, textLayers, consults } = this.makeupOf(node);
    const least = bounds.x1 === bounds.x2 || bounds.y1 === bounds.y2 ? 1 : 0;
    const views = parts
      .filter(([name, { role }]) => role !== Role.connects && scene.layers.includes(name))
      .map(([name, { role, reach }]) => ({
        layer: scene.layers.indexOf(name),
        // A shape selects by touching.
        window: onGrid(bounds, this.unitsOf(reach) + (role === Role.selects ? 1 : least)),
      }));
    const digest = new Digest().addNamed('drawn', this.drawing.digestOf(views, owner));
    // A fault may be that a layer is missing.
    for (const [name] of parts) digest.addNamed(name);
    for (const name of textLayers) digest.addNamed(`text ${name}`);
    const consulted = consults ? consultedBy(rule)[consults] : [];
    if (consulted.length === 0) return digest;
    const further = consulted.map((_, layer) => ({ layer, window: onGrid(bounds, least) }));
    return digest.addNamed('consulted', this.drawingOf(consulted).digestOf(further, owner));
  }

  private drawingOf(layers: readonly string[]): Drawing {
    const { scene, dbu } = this.setup;
    const drawing = this.further.get(layers.join()) ?? new Drawing(buildScene(this.layout, scene.top, layers), dbu);
    this.further.set(layers.join(), drawing);
    return drawing;
  }

  private isDrawnAt(name: string, bounds: Bounds, reach: number): boolean {
    const { scene } = this.setup;
    const layer = scene.layers.indexOf(name);
    return layer >= 0 && shapesIn(scene, [layer], onGrid(bounds, this.unitsOf(reach)), 1).length > 0;
  }

  private unitsOf(micrometres: number): number {
    return Math.round(micrometres / this.setup.dbu);
  }

  private makeupOf(node: NodeId): Makeup {
    const makeup = this.makeups.get(node) ?? makeupOf(this.setup.plan, node);
    this.makeups.set(node, makeup);
    return makeup;
  }
}
