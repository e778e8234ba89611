import type { FlatDeck } from './source/assemble';
import { CHECKS } from './checks';
import { Fields, type Layer, type Network, type Scope } from './fields';
import { Glossary } from './glossary';
import { Graph } from '../plan/graph';
import { compileNetwork } from './nets';
import { OPERATIONS } from './operations';
import { adviceOn, errorAt, type JsonObject, type Slot, valueAt } from './source/origin';
import type { Plan, PlanLayer, PlanRule, RuleHeader, Severity } from '../plan/plan';

const NUMBER_PAIR = /^\s*(\d{1,10})\s*\/\s*(\d{1,10})\s*$/;
const MAX_DEPTH = 500;

/** Compiles each named layer and set of nets when it is first used. */
class DeckScope implements Scope {
  readonly graph = new Graph();
  readonly glossary = new Glossary(this.graph.nodes);
  private readonly layers = new Map<string, Layer>();
  private readonly networks = new Map<string, Network>();
  private readonly underWay: string[] = [];
  private depth = 0;

  constructor(private readonly deck: FlatDeck) {}

  layerAt(slot: Slot): Layer {
    if (++this.depth > MAX_DEPTH) throw errorAt(slot, `layers are derived in more than ${MAX_DEPTH} steps.`);
    const value = valueAt(slot) as string | JsonObject;
    const layer = typeof value === 'string' ? this.layerCalled(value, slot) : this.operation(value, slot);
    this.depth--;
    return layer;
  }

  layerCalled(name: string, use: Slot): Layer {
    const pair = NUMBER_PAIR.exec(name);
    if (pair) {
      const layer = `${Number(pair[1])}/${Number(pair[2])}`;
      return { node: this.graph.add({ op: 'drawn', inputs: [], layer }), name: layer };
    }
    const definition = this.deck.layers.get(name);
    if (!definition) {
      const advice = /^\d/.test(name) ? '' : adviceOn(name, this.deck.layers.keys());
      throw errorAt(
        use,
        `unknown layer "${name}".${advice || ' Write a name from "layers", or a number pair such as "68/20".'}`,
      );
    }
    const compile = (): Layer => this.guarded(name, use, () => this.layerAt(definition));
    const layer = this.layers.get(name) ?? this.glossary.define(name, compile);
    this.layers.set(name, layer);
    return this.glossary.mention(layer);
  }

  networkAt(slot: Slot): Network {
    const names = [...this.deck.nets.keys()];
    const name = (valueAt(slot) as string | undefined) ?? (names.length === 1 ? names[0] : undefined);
    if (names.length === 0) throw errorAt(slot, 'this needs nets, and the deck has no "nets" that says what connects.');
    if (name === undefined) throw errorAt(slot, `"nets" must say which nets are meant.${adviceOn('', names)}`);
    return this.networkCalled(name, slot);
  }

  networkCalled(name: string, use: Slot): Network {
    const definition = this.deck.nets.get(name);
    if (!definition) throw errorAt(use, `unknown nets "${name}".${adviceOn(name, this.deck.nets.keys())}`);
    const compile = (): Network => compileNetwork(name, new Fields(valueAt(definition) as JsonObject, this));
    const network = this.networks.get(name) ?? this.guarded(`nets "${name}"`, use, compile);
    this.networks.set(name, network);
    return network;
  }

  private operation(source: JsonObject, slot: Slot): Layer {
    const key = Object.keys(source).find((each) => Object.hasOwn(OPERATIONS, each));
    if (key === undefined)
      throw errorAt(slot, `this layer names no operation.${adviceOn('', Object.keys(OPERATIONS))}`);
    return OPERATIONS[key](new Fields(source, this), key);
  }

  private guarded<T>(name: string, use: Slot, compile: () => T): T {
    if (this.underWay.includes(name)) {
      const circle = [...this.underWay.slice(this.underWay.indexOf(name)), name];
      throw errorAt(use, `the layers form a cycle: ${circle.join(' → ')}.`);
    }
    this.underWay.push(name);
    const result = compile();
    this.underWay.pop();
    return result;
  }
}

function compileRule(fields: Fields, glossary: Glossary): PlanRule {
  const written = fields.source.check as string;
  const [own, mentions] = glossary.noting(() => CHECKS[written](fields));
  const spoken = mentions.length === 0 ? own : glossary.speaking(() => CHECKS[written](fields));
  const { check, requirement, layer, other, nets, exceptAcross, message, needs: usualNeeds } = spoken;
  const needs = fields.get<RuleHeader['needs'] | 'nothing'>('needs') ?? usualNeeds;
  const description = fields.get<string>('description');
  return {
    id: fields.source.id as string,
    severity: fields.get<Severity>('severity') ?? 'error',
    ...(description !== undefined && { description }),
    requirement,
    layer: layer.node,
    layerName: layer.name,
    ...(other && { other: other.node, otherName: other.name }),
    ...(needs && needs !== 'nothing' && { needs }),
    ...(nets !== undefined && { nets }),
    ...(exceptAcross !== undefined && { exceptAcross }),
    ...(written !== check.check && { writtenAs: written }),
    ...(message !== undefined && { message }),
    ...(spoken !== own && {
      written: {
        layer: own.layer.name,
        other: own.other?.name,
        requirement: own.requirement,
        helpers: glossary.explain(mentions),
      },
    }),
    ...check,
  };
}

/** A least density that was written as a fraction lets nearly any layout pass. */
function doubtsOnShares(rules: readonly PlanRule[]): string[] {
  return rules.flatMap((rule) => {
    if (rule.check !== 'density' && rule.check !== 'coverage') return [];
    const limits = [rule.min, rule.max].filter((limit) => limit !== undefined);
    const fraction = limits.find((limit) => limit > 0 && limit < 1);
    if (fraction === undefined || limits.some((limit) => limit > 1)) return [];
    const meant = Number((100 * fraction).toPrecision(12));
    return `The limits of rule ${rule.id} are per cent, so ${fraction} means ${fraction} %. If ${meant} % is meant, write ${meant}.`;
  });
}

export function compile(deck: FlatDeck, name: string): Plan {
  const scope = new DeckScope(deck);
  for (const [layer, slot] of deck.colors) {
    if (!deck.layers.has(layer)) throw errorAt(slot, `unknown layer "${layer}".${adviceOn(layer, deck.layers.keys())}`);
  }
  const layers = [...deck.layers].map(([layer, slot]): PlanLayer => {
    if (NUMBER_PAIR.test(layer))
      throw errorAt(slot, `a number pair cannot be a layer's name. Write "NAME": "${layer}".`);
    const color = deck.colors.get(layer);
    const { node } = scope.layerCalled(layer, slot);
    return { name: layer, node, ...(color && { color: (valueAt(color) as string).toLowerCase() }) };
  });
  for (const [network, slot] of deck.nets) scope.networkCalled(network, slot);
  const rules = deck.rules.map((rule) => compileRule(new Fields(rule, scope), scope.glossary));
  const notes = [...deck.notes, ...doubtsOnShares(rules)];
  const { auxiliaryLayers } = deck;
  return {
    name,
    nodes: scope.graph.finish(),
    layers,
    rules,
    ...(notes.length > 0 && { notes }),
    ...(auxiliaryLayers.length > 0 && { auxiliaryLayers }),
  };
}
