import type { CheckError } from '../support/errors';
import { parseArea, parseLength } from '../support/length';
import type { Graph } from '../plan/graph';
import { errorAt, type JsonObject, placeOf, type Slot, slotsOf, valueAt } from './source/origin';
import type { Kind, NodeId } from '../plan/plan';

/** A compiled layer, and what messages call it. */
export interface Layer {
  node: NodeId;
  name: string;
}

export interface Network {
  name: string;
  node: NodeId;
  links: [NodeId, NodeId][];
  thickness: Map<NodeId, number>;
}

/** What the names in a deck stand for. */
export interface Scope {
  graph: Graph;
  layerAt(slot: Slot): Layer;
  /** The nets that the slot names; if it is empty, the deck's only ones. */
  networkAt(slot: Slot): Network;
}

const KIND_NAMES: Record<Kind, string> = {
  polygons: 'polygons',
  edges: 'edges',
  pairs: 'edge pairs',
  edgePairs: 'edge pairs',
  shapes: 'unmerged polygons',
  texts: 'texts',
  nets: 'nets',
};

const CONVERSIONS: Partial<Record<Kind, string>> = {
  polygons: '"edges" gives their outline.',
  edges: '"extend" makes polygons of them.',
  pairs: '"polygons" and "edges" convert them.',
  nets: '',
};

export function layerOfKind(scope: Scope, slot: Slot, kinds: readonly Kind[] = ['polygons']): Layer {
  const layer = scope.layerAt(slot);
  const kind = scope.graph.kind(layer.node);
  if (kinds.includes(kind)) return layer;
  const wanted = kinds.map((each) => KIND_NAMES[each]).join(' or ');
  throw errorAt(slot, `${layer.name} holds ${KIND_NAMES[kind]}, but ${wanted} are needed here. ${CONVERSIONS[kind]}`);
}

/** Reads the fields of a rule or a layer operation that has passed the schema. */
export class Fields {
  readonly graph: Graph;

  constructor(
    readonly source: JsonObject,
    readonly scope: Scope,
  ) {
    this.graph = scope.graph;
  }

  slot(key: string): Slot {
    return { holder: this.source, key };
  }

  has(key: string): boolean {
    return Object.hasOwn(this.source, key);
  }

  error(key: string, message: string): CheckError {
    return errorAt(this.slot(key), message);
  }

  /** A field whose type the schema has settled. */
  get<T>(key: string): T | undefined {
    return valueAt(this.slot(key)) as T | undefined;
  }

  inner(key: string): Fields {
    return new Fields(this.source[key] as JsonObject, this.scope);
  }

  number(key: string): number {
    return this.source[key] as number;
  }

  signedLength(key: string): number {
    return parseLength(this.source[key] as string | number, this.placeIfText(key));
  }

  length(key: string, zero: 'may be 0' | 'not 0' = 'not 0'): number {
    return this.positive(key, this.signedLength(key), zero);
  }

  area(key: string, zero: 'may be 0' | 'not 0' = 'not 0'): number {
    return this.positive(key, parseArea(this.source[key] as string | number, this.placeIfText(key)), zero);
  }

  /** One name pattern or several. */
  patterns(key: string): string[] {
    return [this.get<string | string[]>(key) ?? '*'].flat();
  }

  layer(key: string, kinds?: readonly Kind[]): Layer {
    return layerOfKind(this.scope, this.slot(key), kinds);
  }

  layers(key: string, kinds?: readonly Kind[]): Layer[] {
    return slotsOf(this.source[key]).map((slot) => layerOfKind(this.scope, slot, kinds));
  }

  /** A layer that must be plain drawn shapes or texts, and its number pair. */
  drawn(key: string): Layer & { pair: string } {
    const layer = this.layer(key);
    const node = this.graph.nodes[layer.node];
    if (node.op === 'drawn') return { ...layer, pair: node.layer };
    throw this.error(key, `"${key}" needs a drawn layer such as "68/20", and ${layer.name} is derived.`);
  }

  /** Finding a place means parsing the file again, which a plain number never needs. */
  private placeIfText(key: string): ReturnType<typeof placeOf> {
    return typeof this.source[key] === 'string' ? placeOf(this.source, key) : {};
  }

  private positive(key: string, value: number, zero: 'may be 0' | 'not 0'): number {
    if (value > 0 || (value === 0 && zero === 'may be 0')) return value;
    throw this.error(key, `"${key}" must be ${zero === 'may be 0' ? '0 or more' : 'more than 0'}, not ${value}.`);
  }
}
