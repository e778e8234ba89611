import type { Bounds } from '../geometry/bounds';
import { boxInMicrometres, inMicrometres } from '../support/units';
import { someOf } from '../support/words';
import { type Answer, ANSWER_VERSION, type AnswerLabel, type AnswerPair, type AnswerShape } from './model/answer';
import { holdsBothWays, joinLayers } from './join';
import type { Hit, NearHit } from './layers/layer-index';
import { type NamedLayer, titleOf } from './layer-names';
import { Listing, refuseLongList } from './listing';
import { type Conductor, conductorsFor, type NetShape, traceNet } from './net';
import { describeQuestion } from './phrases';
import { inUnits, Probe } from './model/probe';
import type { Question } from './question';
import { distanceBetween } from './model/relations';
import type { Source } from './source';

type Asking<Kind> = Question & { kind: Kind };
type Found = Pick<Answer, 'count' | 'shapes' | 'pairs' | 'labels'>;

const SHAPES_BETWEEN_PAUSES = 1000;
const EVERYWHERE = [-Infinity, -Infinity, Infinity, Infinity];

export async function ask(source: Source, question: Question): Promise<Answer> {
  const asker = new Asker(source, question);
  const { count, shapes, pairs, labels } = await asker.find();
  return {
    version: ANSWER_VERSION,
    kind: question.kind,
    question: describeQuestion(question),
    at: question.at,
    layers: source.drawnLayersUnder(asker.layers),
    count,
    ...(!question.countOnly && { shapes, pairs }),
    labels,
    notes: asker.notes,
  };
}

/** By the lower left corner, then the upper right one. */
function byPlace({ bounds: a }: { bounds: Bounds }, { bounds: b }: { bounds: Bounds }): number {
  return a.x1 - b.x1 || a.y1 - b.y1 || a.x2 - b.x2 || a.y2 - b.y2;
}

class Asker {
  layers: NamedLayer[];
  readonly notes: string[] = [];
  private readonly dbu: number;
  private readonly probe: Probe;

  constructor(
    private readonly source: Source,
    private readonly question: Question,
  ) {
    this.layers = source.layersNamed(question.layers);
    this.dbu = source.layout.dbu;
    this.probe = new Probe(question.at ?? EVERYWHERE, this.dbu);
  }

  async find(): Promise<Found> {
    const { question } = this;
    if (question.layers.length > 0) this.noteEmptyLayers(this.layers);
    if (question.kind === 'shapes') return this.shapes(question);
    if (question.kind === 'nearest') return this.nearest(question);
    return question.kind === 'join' ? this.join(question) : this.net(question);
  }

  private async shapes(question: Asking<'shapes'>): Promise<Found> {
    const { probe } = this;
    const matches = (hit: Hit): boolean => probe.matches(hit, question.relation);
    const indexes = [];
    for (const layer of this.layers) indexes.push(await this.source.searchableIn(probe.bounds, layer));
    const listing = new Listing<Hit>(question);
    // Whatever lies wholly in a box stands in these relations to it, so whole cells can be counted unopened.
    const isCountable = probe.isBox && (question.relation === 'intersects' || question.relation === 'within');
    const total = isCountable ? indexes.reduce((sum, index) => sum + index.count(probe.bounds, matches), 0) : undefined;
    const enough = total === undefined ? Infinity : Math.min(total, listing.room);
    if (total !== undefined) refuseLongList(enough);
    const visit = (hit: Hit): boolean => {
      if (matches(hit)) listing.add(hit);
      return listing.count < enough;
    };
    for (const index of indexes) if (listing.count < enough) index.search(probe.bounds, visit);
    return { count: total ?? listing.count, shapes: listing.items.sort(byPlace).map((hit) => this.describe(hit)) };
  }

  private async nearest(question: Asking<'nearest'>): Promise<Found> {
    const listing = new Listing<NearHit>(question);
    const found: NearHit[] = [];
    for (const layer of this.layers) {
      const index = await this.source.indexOf(layer);
      refuseLongList(Math.min(question.k, index.size));
      const enough = found.length + question.k;
      for (const near of index.byDistance(this.probe)) if (found.push(near) === enough) break;
      found.sort((a, b) => a.distance - b.distance || byPlace(a.hit, b.hit)).splice(question.k);
    }
    for (const near of found) listing.add(near);
    const shapes = listing.items.map(({ hit, distance }) => ({
      ...this.describe(hit),
      distance: this.length(distance),
    }));
    return { count: listing.count, shapes };
  }

  private async join(question: Asking<'join'>): Promise<Found> {
    const { source } = this;
    const [other] = source.layersNamed([question.other]);
    this.noteEmptyLayers([other]);
    this.layers.push(other);
    const listing = new Listing<[Hit, Hit]>(question);
    const join = {
      first: await source.indexOf(this.layers[0]),
      second: await source.indexOf(other),
      by: question.by,
      distance: inUnits(question.distance, this.dbu),
      window: question.at && this.probe,
      algorithm: source.options.algorithm,
      pause: () => source.pause(),
    };
    const isTurned = (a: Hit, b: Hit): boolean => a.source === b.source && holdsBothWays(join.by) && byPlace(a, b) > 0;
    await joinLayers(join, (a, b) => listing.add(isTurned(a, b) ? [b, a] : [a, b]));
    const pairs = listing.items
      .sort((p, q) => byPlace(p[0], q[0]) || byPlace(p[1], q[1]))
      .map(([a, b]): AnswerPair => {
        const distance = question.by === 'distance' ? this.length(distanceBetween(a, b)) : undefined;
        return { first: this.describe(a), second: this.describe(b), distance };
      });
    return { count: listing.count, pairs };
  }

  private async net(question: Asking<'net'>): Promise<Found> {
    const { source } = this;
    const named = question.layers.length > 0 ? this.layers : [];
    const conductors = conductorsFor(source.options.plan, named);
    this.layers = conductors;
    const start = await this.topmostShape(
      conductors.filter((a) => named.length === 0 || named.some((b) => a.layer === b.layer)),
    );
    if (!start) return { count: 0, shapes: [], labels: [] };
    if (named.length !== 1) {
      this.notes.push(
        `This is the net of ${titleOf(start.conductor)}, the top conductor there. --layer picks another.`,
      );
    }
    const listing = new Listing<NetShape>(question);
    const labels = new Map<string, AnswerLabel>();
    for await (const shape of traceNet(start, (layer) => source.locally(layer))) {
      listing.add(shape);
      if (listing.count % SHAPES_BETWEEN_PAUSES === 0) await source.pause();
      const layer = titleOf(shape.conductor);
      for (const label of shape.conductor.textLayers.flatMap((texts) => source.labelsOf(texts).labelsOn(shape.hit))) {
        labels.set(JSON.stringify([layer, label.text, label.x, label.y, label.cell]), { ...label, layer });
      }
    }
    const height = ({ conductor }: NetShape): number => conductors.indexOf(conductor);
    listing.items.sort((a, b) => height(a) - height(b) || byPlace(a.hit, b.hit));
    return {
      count: listing.count,
      shapes: listing.items.map(({ hit }) => this.describe(hit)),
      labels: [...labels.values()].sort((a, b) => a.path.length - b.path.length || a.x - b.x || a.y - b.y),
    };
  }

  private async topmostShape(conductors: Conductor[]): Promise<NetShape | undefined> {
    for (const conductor of conductors.toReversed()) {
      const hits: Hit[] = [];
      (await this.source.locally(conductor)).search(this.probe.bounds, (hit) => hits.push(hit));
      const hit = hits.find((candidate) => this.probe.matches(candidate, 'intersects'));
      if (hit) return { conductor, hit };
    }
    return undefined;
  }

  private noteEmptyLayers(layers: NamedLayer[]): void {
    const { layout, top, layersInFile } = this.source;
    for (const layer of layers) {
      const drawn = this.source.drawnLayersUnder([layer]);
      if (drawn.length === 0 || drawn.some((pair) => this.source.drawnOf(pair).size > 0)) continue;
      const isAbsent = layer.derived === undefined && !layersInFile.includes(layer.layer);
      const others = isAbsent && layersInFile.length > 0 ? ` The layout has ${someOf(layersInFile, 40)}.` : '';
      this.notes.push(`${titleOf(layer)} has no shapes in or under ${layout.cells[top].name}.${others}`);
    }
  }

  private describe(hit: Hit): AnswerShape {
    const { layer } = hit.source;
    return {
      layer,
      layerName: this.layers.find((named) => named.layer === layer)?.name,
      bbox: boxInMicrometres(hit.bounds, this.dbu),
      rings: hit.rings?.map((ring) => ring.map((value) => inMicrometres(value, this.dbu))),
      ...hit.source.originOf(hit),
    };
  }

  /** A distance in micrometres, to a picometre. */
  private length(units: number): number {
    return Number((units * this.dbu).toFixed(6));
  }
}
