// A script's marker does not say all about its fault: one category can hold many checks, and a fault can get worse
// under the same marker. So each gets a digest of what lies behind it, by which the gate tells one from another.
// It is made from the plan and not from the compiled program, in which the rest of the layout would show.
import type { Cause, OutputFaults } from '../../engine/checks/output/causes';
import type { Setup } from '../../engine/model/program';
import { type Bounds, grown, intersection } from '../../geometry/bounds';
import { WHOLE_PLANE } from '../../geometry/region/soup';
import type { Layout } from '../../layout/model';
import { buildScene, cellExtent } from '../../layout/scene/scene';
import type { Transform } from '../../layout/scene/transform';
import { basesOf } from '../../plan/bases';
import { type NodeId, nodeIdsUnder, type PlanNode, type Rule } from '../../plan/plan';
import { shapesIn } from '../blame/shapes';
import { type Part, partsUnder, Role } from '../blame/sources';
import { Digest } from './digest';
import { Drawing } from './drawing';

/** A layer that is made by these alone finds no fault. If it is output, Ruby has decided that. */
const JUDGING_NOTHING: ReadonlySet<string> = new Set<PlanNode['op']>([
  'merge',
  'separate',
  'join',
  'or',
  'size',
  'sizeBy',
  'boxParts',
  'transform',
]);
/** So it may have for a marker whose box covers this share of the layout's. */
const VAST_SHARE = 0.5;

const areaOf = ({ x1, y1, x2, y2 }: Bounds): number => (x2 - x1) * (y2 - y1);

function onGrid({ x1, y1, x2, y2 }: Bounds, by: number): Bounds {
  const whole = { x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) };
  return intersection(grown(whole, by), WHOLE_PLANE);
}

/** The drawn layers of a node, with reaches in micrometres. */
interface Makeup {
  parts: [name: string, part: Part][];
  /** Those that give it its edges. */
  outlines: [name: string, part: Part][];
  judgesNothing: boolean;
}

export class Witness {
  private readonly drawing: Drawing;
  /** By their layers. */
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
    for (const fault of alike) {
      const cause = faults.causes[fault];
      if (cause.amounts?.some((amounts) => amounts.some(Number.isNaN))) return NaN;
      const { node = rule.layer, measured = 0, limit = 0 } = faults.verdictAt(fault);
      const bounds = faults.boundsAt(fault);
      const digest = cause.branches ? this.ofChecks(cause, bounds) : this.ofDrawing(rule, node, bounds, owner);
      for (const amounts of cause.amounts ?? []) digest.addNumbers(amounts);
      // The violation shows the measure of the first only.
      if (measured !== (faults.verdictAt(alike[0]).measured ?? 0)) digest.addNumbers([measured, limit]);
      members.set(digest.value, digest);
    }
    return [...members.values()].reduce((all, member) => all.addNamed('', member), new Digest()).value;
  }

  /** The measure tells how bad it is. This tells of what, and on which layers. */
  private ofChecks({ quantity = '', branches = [] }: Cause, bounds: Bounds): Digest {
    const names = new Set([quantity]);
    for (const { node, gauge } of new Set(branches)) {
      const isWindow = this.setup.plan.nodes[node].op === 'densityWindows';
      for (const side of gauge?.layers ?? [node]) {
        const { outlines } = this.makeupOf(side);
        for (const [name, { reach }] of outlines)
          if (isWindow || outlines.length === 1 || this.isDrawnAt(name, bounds, reach)) names.add(name);
      }
    }
    return [...names].reduce((digest, name) => digest.addNamed(name), new Digest());
  }

  /** Without a measure, any change to what the rule reads at the marker may be for the worse. */
  private ofDrawing(rule: Rule<'output'>, node: NodeId, bounds: Bounds, owner: Transform): Digest {
    const { scene } = this.setup;
    const { parts, judgesNothing } = this.makeupOf(node);
    const least = areaOf(bounds) === 0 ? 1 : 0;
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
    if (judgesNothing || areaOf(bounds) >= VAST_SHARE * areaOf(cellExtent(scene, scene.top))) {
      const consulted = this.consultedFor(rule);
      const all = consulted?.scene.layers.map((_, layer) => ({ layer, window: onGrid(bounds, least) })) ?? [];
      if (consulted) digest.addNamed('consulted', consulted.digestOf(all, owner));
    }
    return digest;
  }

  /** The layers that the script has asked about. No rule need read them, so they get a scene of their own. */
  private consultedFor({ outputs }: Rule<'output'>): Drawing | undefined {
    const layers = [...new Set([...new Set(outputs.map(({ consulted }) => consulted))].flatMap((each) => each ?? []))];
    if (layers.length === 0) return undefined;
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
    const known = this.makeups.get(node);
    if (known) return known;
    const { plan } = this.setup;
    const parts = [...partsUnder(plan, [node])];
    const bases = basesOf(plan.nodes, node);
    const outlines = bases
      ? bases.map((name): [string, Part] => [name, { role: Role.outline, reach: 0 }])
      : parts.filter(([, { role }]) => role === Role.outline);
    const judgesNothing =
      parts.length === 0 ||
      nodeIdsUnder(plan, [node]).every(
        (id) => plan.nodes[id].inputs.length === 0 || JUDGING_NOTHING.has(plan.nodes[id].op),
      );
    this.makeups.set(node, { parts, outlines, judgesNothing });
    return { parts, outlines, judgesNothing };
  }
}
