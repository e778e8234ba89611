import type { Connections } from '../../plan/nodes/nets';
import type { NodeId } from '../../plan/plan';
import type { Builder, Layer } from '../program/builder';
import { type Use, use } from '../model/step';

/** A set of nets, up to some stage of manufacture. Conductors go by their index. */
export interface Network {
  layers: Layer[];
  /** The link of stage n is at n - 1. */
  links: [number, number][];
  /** By link: the global net that it joins its one conductor to, if it is such a link. */
  globals: (string | undefined)[];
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
  if (node.op === 'connections') return scriptNetwork(builder, node);
  if (node.op !== 'nets') throw new Error(`Node ${id} holds no nets.`);
  const conductorOf = (input: NodeId): number => node.inputs.indexOf(input);
  const links = node.links.slice(0, lastStage);
  const live = new Set([...links.flat(), ...needed]);
  const layers = node.inputs.map((input) => (live.has(input) ? builder.layer(input) : builder.empty));
  return {
    layers,
    links: links.map(([lower, upper]) => [conductorOf(lower), conductorOf(upper)]),
    globals: [],
    labels: node.labels.map(({ conductor, textLayer }) => ({ conductor: conductorOf(conductor), textLayer })),
    uses: layers.map((layer) => use(layer)),
    conductorOf,
  };
}

function scriptNetwork(builder: Builder, { inputs, links }: Connections): Network {
  const layers = inputs.map((input) => builder.layer(input));
  return {
    layers,
    links: links.map(([first, second]) => [first, typeof second === 'string' ? first : second]),
    globals: links.map(([, second]) => (typeof second === 'string' ? second : undefined)),
    labels: [],
    uses: layers.map((layer) => use(layer)),
    conductorOf: (input) => inputs.indexOf(input),
  };
}

/** As much of a network as makes the same nodes and roots of those conductors, up to that stage. */
export function upTo(network: Network, stage: number, conductors: number[]): Network {
  if (network.globals.some((name) => name !== undefined)) return network;
  const links = network.links.slice(0, stage);
  const last = Math.max(...conductors, ...links.flat());
  return { ...network, links, globals: [], layers: network.layers.slice(0, last + 1) };
}
