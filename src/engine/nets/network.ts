import type { NodeId } from '../../plan/plan';
import type { Builder, Layer } from '../program/builder';
import { type Use, use } from '../model/step';

/** A deck's set of nets, up to some stage of manufacture. Conductors go by their index. */
export interface Network {
  layers: Layer[];
  /** The link of stage n is at n - 1. */
  links: [number, number][];
  labels: { conductor: number; textLayer: string }[];
  uses: Use[];
  conductorOf(node: NodeId): number;
}

/** One amount, summed over each net of a stage. */
export interface Reading {
  conductor: number;
  of: 'area' | 'perimeter';
  stage: number;
}

/** A conductor that is neither `needed` nor linked by the last stage is taken to be empty. */
export function networkOf(builder: Builder, id: NodeId, lastStage = Infinity, needed: NodeId[] = []): Network {
  const node = builder.plan.nodes[id];
  if (node.op !== 'nets') throw new Error(`Node ${id} holds no nets.`);
  const conductorOf = (input: NodeId): number => node.inputs.indexOf(input);
  const links = node.links.slice(0, lastStage);
  const live = new Set([...links.flat(), ...needed]);
  const layers = node.inputs.map((input) => (live.has(input) ? builder.layer(input) : builder.empty));
  return {
    layers,
    links: links.map(([lower, upper]) => [conductorOf(lower), conductorOf(upper)]),
    labels: node.labels.map(({ conductor, textLayer }) => ({ conductor: conductorOf(conductor), textLayer })),
    uses: layers.map((layer) => use(layer)),
    conductorOf,
  };
}
