import type { Plan, PlanNode } from '../plan/plan';
import { CheckError } from '../support/errors';
import type { Hit, Searchable } from './layers/layer-index';
import { layerOfNode, type NamedLayer, titleOf } from './layer-names';
import { RELATIONS } from './model/relations';

export interface Conductor extends NamedLayer {
  /** Those whose shapes join this one's where they meet, itself included. */
  neighbours: Conductor[];
  textLayers: string[];
}

/** The conductors, bottom up, of the first set of nets that has all these layers. Sets with labels go first. */
export function conductorsFor(plan: Plan | undefined, layers: NamedLayer[]): Conductor[] {
  if (!plan) throw new CheckError('--net needs a deck that says which layers connect. Name one with --rules.');
  const sets = plan.nodes
    .filter((node) => node.op === 'nets')
    .sort((a, b) => Math.sign(b.labels.length) - Math.sign(a.labels.length))
    .map((node) => conductorsOf(plan, node));
  if (sets.length === 0) {
    throw new CheckError(`The deck ${plan.name} does not say which layers connect. Give it a "nets" entry.`);
  }
  const fitting = sets.find((conductors) => layers.every((a) => conductors.some((b) => a.layer === b.layer)));
  if (fitting) return fitting;
  const conductors = sets[0].map(titleOf).join(', ');
  throw new CheckError(`With --net, --layer must be among the deck's conductors: ${conductors}.`);
}

function conductorsOf(plan: Plan, { inputs, links, labels }: PlanNode & { op: 'nets' }): Conductor[] {
  const conductors = inputs.map((id): Conductor => {
    const textLayers = labels.filter(({ conductor }) => conductor === id).map(({ textLayer }) => textLayer);
    return { ...layerOfNode(plan, id), neighbours: [], textLayers };
  });
  conductors.forEach((conductor, i) => {
    const linked = links.filter((link) => link.includes(inputs[i])).flat();
    conductor.neighbours = conductors.filter((_, j) => i === j || linked.includes(inputs[j]));
  });
  return conductors;
}

export interface NetShape {
  conductor: Conductor;
  hit: Hit;
}

/** Follows a net outwards from one of its shapes, so that the work grows with the net and not with the chip. */
export async function* traceNet(
  start: NetShape,
  layerOf: (layer: NamedLayer) => Promise<Searchable>,
): AsyncGenerator<NetShape> {
  const seen = new Set<string>();
  const pending = [start];
  for (let from = pending.pop(); from; from = pending.pop()) {
    const { hit: figure } = from;
    for (const conductor of from.conductor.neighbours) {
      const met: Hit[] = [];
      (await layerOf(conductor)).search(figure.bounds, (hit) => {
        if (!seen.has(keyOf(hit)) && RELATIONS.intersects(hit, figure)) met.push(hit);
      });
      // Marked only now, since shapes that are drawn twice have one key and are met together.
      for (const hit of met) {
        seen.add(keyOf(hit));
        pending.push({ conductor, hit });
        yield { conductor, hit };
      }
    }
  }
}

function keyOf({ source, bounds, rings }: Hit): string {
  return `${source.layer} ${bounds.x1} ${bounds.y1} ${bounds.x2} ${bounds.y2} ${rings ?? ''}`;
}
