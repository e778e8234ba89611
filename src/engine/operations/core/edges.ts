// Layers of edges. An edge may run on beyond the margin, and is then as unreliable there as any region.
import { type EdgeConditions, isInRange, kindOf, type NodeId, type Range } from '../../../plan/plan';
import { partsAlong, partsOnSide, uniteEdges } from '../../../geometry/edges/edge-parts';
import { EdgeSet, edgesOf, NO_EDGES } from '../../../geometry/edges/edge-set';
import { stripsAlong, type StripSizes } from '../../../geometry/sizing/offset';
import { QuadList } from '../../../geometry/quads/quad-list';
import { degreesToXAxis, lengthOf } from '../../../geometry/lines/segment';
import type { Builder, Layer } from '../../program/builder';
import { type Step, use } from '../../model/step';

export type EdgeLayer = Step<EdgeSet>;

/** The edge layer that is known to be empty. */
export const noEdges = (builder: Builder): EdgeLayer => builder.emptyOf('edges');

export function outlineEdges(builder: Builder, layer: Layer): EdgeLayer {
  if (layer === builder.empty) return noEdges(builder);
  return builder.step(`edges ${layer.id}`, () => ({
    kind: 'edges',
    uses: [use(layer, 1)],
    compute: (tile, margin) => edgesOf(tile.get(layer, margin + 1)),
  }));
}

/** The edges of a plan node that holds edges or polygons. */
export function edgeLayer(builder: Builder, id: NodeId): EdgeLayer {
  return kindOf(builder.plan.nodes[id]) === 'edges' ? builder.node(id) : outlineEdges(builder, builder.layer(id));
}

export function edgeBoolean(builder: Builder, mode: 'and' | 'or' | 'not', a: EdgeLayer, b: EdgeLayer): EdgeLayer {
  if (a === noEdges(builder)) return mode === 'or' ? b : a;
  if (b === noEdges(builder)) return mode === 'and' ? b : a;
  return builder.step(`edges ${mode} ${a.id} ${b.id}`, () => ({
    kind: 'edges',
    uses: [use(a), use(b)],
    compute: (tile, margin) => {
      const first = tile.get(a, margin);
      if (mode === 'or') return uniteEdges(first, tile.get(b, margin));
      return first.isEmpty ? first : partsAlong(first, tile.get(b, margin), mode === 'and' ? 'covered' : 'bare');
    },
  }));
}

export function edgeParts(
  builder: Builder,
  edges: EdgeLayer,
  layer: Layer,
  side: 'inside' | 'outside',
  withOutline: boolean,
): EdgeLayer {
  if (edges === noEdges(builder)) return edges;
  if (layer === builder.empty) return side === 'outside' ? edges : noEdges(builder);
  return builder.step(`edges ${side} ${withOutline} ${edges.id} ${layer.id}`, () => ({
    kind: 'edges',
    uses: [use(edges), use(layer, 1)],
    compute: (tile, margin) => {
      const all = tile.get(edges, margin);
      return all.isEmpty ? all : partsOnSide(all, tile.get(layer, margin + 1), side, withOutline);
    },
  }));
}

export function rangeInUnits(builder: Builder, range: Range): Range {
  return Object.fromEntries(Object.entries(range).map(([bound, value]) => [bound, builder.units(value)]));
}

/** An edge that is seen for more than the greatest bound on its length is judged the same, however long it is. */
export function selectEdges(builder: Builder, source: EdgeLayer, where: EdgeConditions, invert: boolean): EdgeLayer {
  if (source === noEdges(builder)) return source;
  const { angle = {} } = where;
  const length = rangeInUnits(builder, where.length ?? {});
  const reach = where.length ? Math.ceil(Math.max(...Object.values(length))) + 1 : 0;
  return builder.step(`select edges ${source.id} ${JSON.stringify(where)} ${invert}`, () => ({
    kind: 'edges',
    uses: [use(source), use(source, reach)],
    compute: (tile, margin) => {
      const near = tile.get(source, margin);
      if (near.isEmpty || (!invert && filterEdges(near, angle, {}, false).isEmpty)) return NO_EDGES;
      return filterEdges(tile.get(source, margin + reach), angle, length, invert);
    },
  }));
}

const kept = new QuadList(1024);

function filterEdges({ horizontal, vertical, loose }: EdgeSet, angle: Range, length: Range, invert: boolean): EdgeSet {
  const filterUpright = (edges: Int32Array, degrees: number): Int32Array => {
    if (!isInRange(degrees, angle)) return invert ? edges : NO_EDGES.horizontal;
    for (let at = 0; at < edges.length; at += 4) {
      if (isInRange(edges[at + 2] - edges[at + 1], length) === invert) continue;
      kept.push(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
    }
    return kept.take();
  };
  const slanted = loose.filter(
    (edge) =>
      (isInRange(degreesToXAxis(edge), angle) && isInRange(Number(lengthOf(edge).toFixed(5)), length)) !== invert,
  );
  return new EdgeSet(filterUpright(horizontal, 0), filterUpright(vertical, 90), slanted);
}

/** The sizes are whole database units. */
export function extended(builder: Builder, edges: EdgeLayer, sizes: StripSizes): Layer {
  if (edges === noEdges(builder)) return builder.empty;
  const reach = Math.ceil(Math.hypot(Math.max(sizes.inward, sizes.outward), sizes.ends)) + 3;
  return builder.step(`extend ${edges.id} ${JSON.stringify(sizes)}`, () => ({
    kind: 'polygons',
    uses: [use(edges, reach)],
    compute: (tile, margin) => stripsAlong(tile.get(edges, margin + reach).segments(), sizes),
  }));
}
