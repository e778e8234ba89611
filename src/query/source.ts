import { drawnLayersOf, type NodeId, type Plan } from '../deck/plan';
import type { Findings } from '../engine/result';
import type { RectangleAlgorithm } from '../geometry/rectangle-intersection';
import type { Layout } from '../layout/model';
import { CheckError } from '../support/errors';
import { byNaturalOrder, someOf } from '../support/words';
import { DerivedLayer, ruleListing } from './derived-layer';
import { DrawnLayer } from './drawn-layer';
import { LabelLayer } from './label-layer';
import type { LayerIndex } from './layer-index';
import { drawnLayer, isNumberPair, type NamedLayer, resolveLayer } from './layer-names';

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
  private readonly indexes = new Map<string, LayerIndex>();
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
    let index = this.indexes.get(layer);
    index ??=
      derived === undefined
        ? new DrawnLayer(this.layout, this.top, layer)
        : new DerivedLayer(layer, await this.derive(derived, layer), this.layout.dbu);
    this.indexes.set(layer, index);
    return index;
  }

  labelsOf(textLayer: string): LabelLayer {
    const labels = this.labelLayers.get(textLayer) ?? new LabelLayer(this.layout, this.top, textLayer);
    this.labelLayers.set(textLayer, labels);
    return labels;
  }

  private async derive(node: NodeId, name: string): Promise<Findings> {
    const { plan, ...settings } = this.options;
    if (!plan) throw new Error(`The layer ${name} is derived, but there is no deck.`);
    const { runPlan } = await import('../engine/run.js');
    return runPlan(this.layout, this.top, plan, { ...settings, rules: [ruleListing(node, name)] });
  }
}
