import { kindOf, type NodeId, type Plan } from '../plan/plan';
import { CheckError } from '../support/errors';
import { nearestName } from '../support/suggest';

/** A layer that can be asked about. */
export interface NamedLayer {
  /** The number pair, an XML layout's own name for it, or the name of a derived layer. */
  layer: string;
  /** The deck's name for a drawn layer. */
  name?: string;
  /** Set where the deck derives the layer. */
  derived?: NodeId;
}

const NUMBER_PAIR = /^(\d+)\s*\/\s*(\d+)$/;

export const isNumberPair = (text: string): boolean => NUMBER_PAIR.test(text);

export const titleOf = ({ layer, name }: NamedLayer): string => name ?? layer;

/** Without a deck, any name is taken as it stands, since an XML layout may use it. */
export function resolveLayer(text: string, plan: Plan | undefined): NamedLayer {
  const pair = NUMBER_PAIR.exec(text);
  if (pair) return drawnLayer(`${Number(pair[1])}/${Number(pair[2])}`, plan);
  if (!plan) return { layer: text };
  const named = plan.layers.find(({ name }) => name === text);
  if (!named) {
    const meant = nearestName(
      text,
      plan.layers.map(({ name }) => name),
    );
    const advice = meant ? `Did you mean "${meant}"?` : 'Use one of its names, or a number pair such as 68/20.';
    throw new CheckError(`The deck ${plan.name} has no layer "${text}". ${advice}`);
  }
  const kind = kindOf(plan.nodes[named.node]);
  if (kind !== 'polygons') throw new CheckError(`The layer "${text}" holds ${kind}. Ask about a layer of polygons.`);
  return layerOfNode(plan, named.node, text);
}

export function layerOfNode(
  plan: Plan,
  id: NodeId,
  name = plan.layers.find(({ node }) => node === id)?.name,
): NamedLayer {
  const node = plan.nodes[id];
  return node.op === 'drawn' ? { layer: node.layer, name } : { layer: name ?? `(${node.op} ${id})`, derived: id };
}

export function drawnLayer(layer: string, plan: Plan | undefined): NamedLayer {
  const id = plan?.nodes.findIndex((node) => node.op === 'drawn' && node.layer === layer) ?? -1;
  return plan && id >= 0 ? layerOfNode(plan, id) : { layer };
}
