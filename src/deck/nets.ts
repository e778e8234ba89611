import { type Fields, type Layer, layerOfKind, type Network, type Scope } from './fields';
import { errorAt, rebuild, type Slot, slotsOf, valueAt } from './source/origin';
import type { NodeId } from '../plan/plan';

/** Refuses a layer that has no nets, on which a rule about nets would find nothing. */
export function requireConductor(network: Pick<Network, 'name' | 'links'>, layer: Layer, slot: Slot): void {
  if (network.links.some((link) => link.includes(layer.node))) return;
  throw errorAt(slot, `${layer.name} is no conductor of the nets "${network.name}". Add it to their "connect".`);
}

export function conductorAt(scope: Scope, network: Pick<Network, 'name' | 'links'>, slot: Slot): Layer {
  const layer = layerOfKind(scope, slot);
  requireConductor(network, layer, slot);
  return layer;
}

export function compileNetwork(name: string, fields: Fields): Network {
  const { scope, graph } = fields;
  const links = slotsOf(fields.get('connect')).flatMap((chain) => {
    const nodes = slotsOf(valueAt(chain)).map((slot) => layerOfKind(scope, slot).node);
    return nodes.slice(1).map((upper, index): [NodeId, NodeId] => [nodes[index], upper]);
  });

  function byConductor<T>(section: string, read: (table: Fields, key: string) => T): [NodeId, T][] {
    return slotsOf(fields.get(section)).map((slot) => {
      const nameSlot = { holder: rebuild({}, [{ key: slot.key, value: slot.key, from: slot }]), key: slot.key };
      return [conductorAt(scope, { name, links }, nameSlot).node, read(fields.inner(section), String(slot.key))];
    });
  }

  const labelLayers = byConductor('labels', (table, key) => table.drawn(key).pair);
  const labels = labelLayers.map(([conductor, textLayer]) => ({ conductor, textLayer }));
  const node = graph.add({ op: 'nets', inputs: [...new Set(links.flat())], links, labels });
  return { name, node, links, thickness: new Map(byConductor('thickness', (table, key) => table.length(key))) };
}
