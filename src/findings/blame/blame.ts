import type { Faults, Verdict } from '../../engine/model/faults';
import type { Program } from '../../engine/model/program';
import type { Bounds } from '../../geometry/bounds';
import type { Layout } from '../../layout/model';
import { type FoundShape, namedInstance } from '../../layout/scene/find';
import { type Instance, rootInstance } from '../../layout/scene/walk';
import type { PlanRule } from '../../plan/plan';
import { CellsAlone } from './cells-alone';
import { contributorsOf, shapeMostIn } from './contributors';
import { type Provenance, traceFault } from './provenance';
import { type Sources, sourcesOf } from './sources';

export interface Blame {
  /** The lowest instance that has the fault by itself: that of the cell that has to change. */
  owner: Instance;
  shapes: FoundShape[];
  /** Those of the shapes that are not at the marker's edges. */
  contributors: readonly FoundShape[];
}

const NONE: readonly FoundShape[] = [];

/** Finds who is at fault for each of one rule's faults. It looks at the layout alone, so the tiles cannot matter. */
export class Blamer {
  private readonly alone: CellsAlone;
  private readonly sources = new Map<string, Sources>();
  private latest?: { verdict: Verdict; sources: Sources };

  constructor(
    private readonly layout: Layout,
    private readonly program: Program,
    private readonly rule: PlanRule,
    private readonly faults: Faults,
  ) {
    this.alone = new CellsAlone(layout, program.setup, rule);
  }

  /** It is a promise only where the shapes at the marker leave a doubt: waiting for a million of them would take long. */
  blame(fault: number): Blame | Promise<Blame> {
    const { faults } = this;
    const { scene } = this.program.setup;
    const verdict = faults.verdictAt(fault);
    const sources = this.sourcesFor(verdict);
    const bounds = faults.boundsAt(fault);
    const { shapes, net, pair } = faults.particularsAt(fault);
    const traced = traceFault(scene, sources, { marker: faults.markerAt(fault), shapes, pair }, bounds);
    if (verdict.ofWholeChip) {
      const wire = net?.longest && shapeMostIn(scene, sources.second.layers, net.longest);
      const sides = wire ? [wire, ...traced.sides.filter(({ layer }) => layer !== wire.layer)] : traced.sides;
      return { owner: rootInstance(scene), shapes: sides, contributors: NONE };
    }
    if (shapes) return { owner: traced.owner, shapes: traced.sides, contributors: NONE };
    const isSure = traced.lowest.depth === 0 || (sources.isLocal && traced.owner === traced.lowest);
    if (isSure) return this.complete(fault, sources, traced, traced.owner, bounds);
    return this.alone
      .ownerOf(traced, sources, bounds)
      .then((owner) => this.complete(fault, sources, traced, owner, bounds));
  }

  /** Adds the other shapes that take part, and puts the owner's own first as far as the marker allows. */
  private complete(fault: number, sources: Sources, traced: Provenance, owner: Instance, bounds: Bounds): Blame {
    const { sides, near, lowest, isPair } = traced;
    if (near.length === 1 && owner === lowest) return { owner, shapes: sides, contributors: NONE };
    const { depth } = namedInstance(this.layout, owner);
    const isOwn = ({ instance }: FoundShape): boolean => namedInstance(this.layout, instance).depth === depth;
    const contributors = contributorsOf(this.program.setup.scene, sources, traced, owner, bounds);
    const ownFirst = (shapes: FoundShape[]): FoundShape[] =>
      shapes.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
    if (!isPair) return { owner, shapes: ownFirst([...sides, ...contributors]), contributors };
    if (sides.length === 2 && this.isWithinOneLayer(fault) && isOwn(sides[1]) && !isOwn(sides[0])) {
      this.faults.swapEdges(fault);
      sides.reverse();
    }
    return { owner, shapes: [...sides, ...ownFirst(contributors)], contributors };
  }

  private isWithinOneLayer(fault: number): boolean {
    return this.rule.check === 'output'
      ? this.faults.verdictAt(fault).edges?.length === 1
      : this.rule.other === undefined;
  }

  private sourcesFor(verdict: Verdict): Sources {
    if (this.latest?.verdict === verdict) return this.latest.sources;
    const key = `${verdict.node} ${verdict.edges?.join()}`;
    const sources = this.sources.get(key) ?? sourcesOf(this.program, this.rule, verdict);
    this.sources.set(key, sources);
    this.latest = { verdict, sources };
    return sources;
  }
}
