import { setImmediate } from 'node:timers/promises';
import { drawnLayersOf, type NodeId, type Plan } from '../plan/plan';
import type { Findings } from '../findings/model';
import type { Bounds } from '../geometry/bounds';
import type { RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Layout } from '../layout/model';
import { CheckError } from '../support/errors';
import { byNaturalOrder, someOf } from '../support/words';
import { BooleanLayer, expressionOf } from './layers/boolean-layer';
import { DerivedLayer, ruleListing } from './layers/derived-layer';
import { DrawnLayer } from './layers/drawn-layer';
import { LabelLayer } from './layers/label-layer';
import type { LayerIndex, Searchable } from './layers/layer-index';
import { drawnLayer, isNumberPair, type NamedLayer, resolveLayer } from './layer-names';

/** More shapes than this are better left to the engine, which works tile by tile and on several threads. */
const MAX_LOCAL_SHAPES = 200_000;

export interface SourceOptions {
  plan?: Plan;
  algorithm?: RectangleAlgorithm;
  threads?: number;
  signal?: AbortSignal;
}

/** A layout that is open for questions. Each layer is indexed when the first question needs it. */
export class Source {
  /** Those that have shapes anywhere in the file. */
  readonly layersInFile: string[];
  private readonly drawnLayers = new Map<string, DrawnLayer>();
  private readonly derivedLayers = new Map<string, DerivedLayer>();
  private readonly booleanLayers = new Map<string, BooleanLayer>();
  private readonly labelLayers = new Map<string, LabelLayer>();

  constructor(
    readonly layout: Layout,
    readonly top: number,
    readonly options: SourceOptions = {},
  ) {
    this.layersInFile = [...new Set(layout.cells.flatMap((cell) => cell.layersInFile))].sort(byNaturalOrder);
  }

  /** All layers of the file if none is named. */
  layersNamed(names: readonly string[]): NamedLayer[] {
    const { plan } = this.options;
    if (names.length === 0) return this.layersInFile.map((layer) => drawnLayer(layer, plan));
    const layers = names.map((name) => resolveLayer(name, plan));
    const unknown = !plan && layers.find(({ layer }) => !isNumberPair(layer) && !this.layersInFile.includes(layer));
    if (!unknown) return [...new Map(layers.map((named) => [named.layer, named])).values()];
    throw new CheckError(
      `"${unknown.layer}" is no number pair such as 68/20. To use a deck's names for layers, add --rules. ` +
        `The layout has ${someOf(this.layersInFile, 40) || 'no shapes'}.`,
    );
  }

  /** The number pairs that the layers are, or are made from. */
  drawnLayersUnder(layers: readonly NamedLayer[]): string[] {
    const { plan } = this.options;
    const under = ({ layer, derived }: NamedLayer): string[] =>
      plan && derived !== undefined ? drawnLayersOf(plan, [derived]) : [layer];
    return [...new Set(layers.flatMap(under))];
  }

  async indexOf({ layer, derived }: NamedLayer): Promise<LayerIndex> {
    if (derived === undefined) return this.drawnOf(layer);
    const index =
      this.derivedLayers.get(layer) ?? new DerivedLayer(layer, await this.derive(derived, layer), this.layout.dbu);
    this.derivedLayers.set(layer, index);
    return index;
  }

  /** For searches in small windows. Unlike `indexOf`, it does not derive a boolean layer for the whole layout. */
  async locally(named: NamedLayer): Promise<Searchable> {
    const { layer, derived } = named;
    const { plan } = this.options;
    const known = this.booleanLayers.get(layer) ?? this.derivedLayers.get(layer);
    if (known) return known;
    const expression = plan && derived !== undefined && expressionOf(plan, derived, (pair) => this.drawnOf(pair));
    if (!expression) return this.indexOf(named);
    const local = new BooleanLayer(layer, expression);
    this.booleanLayers.set(layer, local);
    return local;
  }

  /** Whichever of the two suits one search in that window. */
  async searchableIn(window: Bounds, named: NamedLayer): Promise<Searchable> {
    if (named.derived === undefined) return this.drawnOf(named.layer);
    const counts = this.drawnLayersUnder([named]).map((layer) => this.drawnOf(layer).count(window, () => true));
    return counts.every((count) => count <= MAX_LOCAL_SHAPES) ? this.locally(named) : this.indexOf(named);
  }

  drawnOf(layer: string): DrawnLayer {
    const drawn = this.drawnLayers.get(layer) ?? new DrawnLayer(this.layout, this.top, layer);
    this.drawnLayers.set(layer, drawn);
    return drawn;
  }

  /** Lets a long question be interrupted. */
  async pause(): Promise<void> {
    await setImmediate();
    this.options.signal?.throwIfAborted();
  }

  labelsOf(textLayer: string): LabelLayer {
    const labels = this.labelLayers.get(textLayer) ?? new LabelLayer(this.layout, this.top, textLayer);
    this.labelLayers.set(textLayer, labels);
    return labels;
  }

  private async derive(node: NodeId, name: string): Promise<Findings> {
    const { plan, ...settings } = this.options;
    if (!plan) throw new Error(`The layer ${name} is derived, but there is no deck.`);
    const { runPlan } = await import('../findings/run-plan.js');
    return runPlan(this.layout, this.top, plan, { ...settings, rules: [ruleListing(node, name)] });
  }
}
