// What would end a violation. It is said only where the drawn shapes bear it out: wrong advice costs more than none.
import type { Edge, Entry, Finding, PageData } from '../../page/data';
import type { LoadedLayout } from '../model/load';
import { edgesOf } from '../model/probe';
import { type DrawnEdge, DrawnLayers } from './drawn-layers';
import { areParallel, directionText, type EdgeMove, edgeMove, type EdgePair } from './edge-move';
import { quantity } from './measurement';

/** An outline with more is not looked at edge by edge. */
const MOST_VERTICES = 100;

export interface Advice {
  text: string;
  /** Where an edge has to go, for the picture. */
  goal?: { edge: Edge; move: EdgeMove; label: string };
}

/** One edge of a pair, and its way from the other. */
interface Option {
  letter: string;
  edge: Edge;
  drawn: DrawnEdge;
  move: EdgeMove;
  /** Whether the move adds material. */
  grows: boolean;
}

function optionOf(letter: string, edge: Edge, drawn: DrawnEdge, move: EdgeMove): Option {
  return { letter, edge, drawn, move, grows: drawn.inwards[0] * move.x + drawn.inwards[1] * move.y < 0 };
}

/** Adding metal comes before cutting a via, and a cell's own wire before that of the library cell beside it. */
function bestOptions(a: Option, b: Option, layers: DrawnLayers): Option[] {
  const alike = [b, a].filter(({ grows }) => grows || a.grows === b.grows);
  const depth = Math.min(...alike.map(({ drawn }) => drawn.depth));
  return alike.filter(({ drawn, edge, move }) => drawn.depth === depth && layers.isWayClear(edge, move));
}

function optionText({ letter, drawn: { layer }, move, grows }: Option): string {
  const deed = grows ? `extend ${layer.name} ${directionText(move)}` : `pull ${layer.name} back`;
  return `${deed} at ${letter}`;
}

function distanceAdvice(finding: Finding, a: Option, b: Option, layers: DrawnLayers): Advice | undefined {
  const { layer } = a.drawn;
  const isOneLayer = layer === b.drawn.layer && a.grows === b.grows;
  const length = quantity(b.move.distance, 'µm');
  if (isOneLayer && !a.grows && layers.isNotch(finding, a.drawn)) {
    return { text: `Fill the notch in ${layer.name}, or make it at least ${length} wider.` };
  }
  const options = bestOptions(a, b, layers);
  if (options.length === 0) return undefined;
  const [{ edge, move, grows }] = options;
  const goal = { edge, move, label: `${grows ? (isOneLayer ? 'widen' : 'extend') : 'pull back'} ${length}` };
  if (isOneLayer) {
    const where = options
      .map(({ letter }) => letter)
      .sort()
      .join(' or ');
    const text = grows
      ? `Widen ${layer.name} by at least ${length}, at ${where}.`
      : `Widen the gap by at least ${length}: pull ${layer.name} back at ${where}.`;
    return { text, goal };
  }
  const ways = options.map(optionText).join(' or ');
  return { text: `${ways[0].toUpperCase()}${ways.slice(1)}, by at least ${length}.`, goal };
}

function pairAdvice(finding: Finding, pair: EdgePair, layers: DrawnLayers, dbu: number): Advice | undefined {
  const { measured, limit, unit } = finding;
  if (measured === undefined || limit === undefined || unit !== 'µm' || measured >= limit) return undefined;
  const [first, second] = [layers.edgeAt(pair.first), layers.edgeAt(pair.second)];
  if (!first || !second) return undefined;
  if (!areParallel(pair)) {
    const text = `The edges meet in a sharp tip. Cut it off or fill it, up to where they are ${quantity(limit, unit)} apart.`;
    return measured === 0 && first.layer === second.layer ? { text } : undefined;
  }
  const move = edgeMove(pair, measured, limit, dbu);
  if (!move) return undefined;
  const back = { ...move, x: -move.x, y: -move.y };
  return distanceAdvice(
    finding,
    optionOf('A', pair.first, first, back),
    optionOf('B', pair.second, second, move),
    layers,
  );
}

function polygonAdvice(
  { measured, limit, unit }: Finding,
  ring: number[],
  check: string,
  layers: DrawnLayers,
): string | undefined {
  if (limit === undefined || ring.length > 2 * MOST_VERTICES) return undefined;
  const drawn = layers.ringOf(ring, [...edgesOf(ring)]);
  if (!drawn) return undefined;
  if (check === 'cut') return `Make it a square of ${quantity(limit, 'µm')}.`;
  if (unit !== 'µm²' || measured === undefined || measured >= limit) return undefined;
  const [{ name }, lack] = [drawn.layer, quantity(limit - measured, unit)];
  return drawn.isHole
    ? `Fill the hole in ${name}, or make it ${lack} larger.`
    : `Add ${lack} of ${name} to this shape.`;
}

function plainAdvice(finding: Finding, check: string, layers: DrawnLayers): string | undefined {
  const { marker, measured, limit, unit, relation } = finding;
  if (relation === 'equals') return 'Delete one of the two shapes.';
  if (relation === 'contains') return 'Delete the inner shape, or take it out of the outer one.';
  if (unit === '%' && measured !== undefined && limit !== undefined) {
    return `The coverage has to ${measured < limit ? 'rise' : 'fall'} by ${quantity(Math.abs(limit - measured), unit)} of the area.`;
  }
  if (marker.kind === 'polygon') return polygonAdvice(finding, marker.rings[0], check, layers);
  const isDrawnVertex = check === 'grid' && marker.kind === 'point' && layers.hasVertexAt([marker.x, marker.y]);
  return isDrawnVertex ? 'Put this vertex on the grid, or the cell that draws it.' : undefined;
}

export function adviceOn(
  { entry, finding }: { entry: Entry; finding: Finding },
  { data, layout }: { data: PageData; layout: LoadedLayout | undefined },
): Advice | undefined {
  if (entry.mark === 'fixed' || entry.mark === 'found') return undefined;
  const topic = data.topics[entry.topic];
  const layers = new DrawnLayers(data, layout, topic.layers);
  if (finding.marker.kind === 'edgePair') return pairAdvice(finding, finding.marker, layers, data.dbu);
  const text = plainAdvice(finding, topic.check, layers);
  return text === undefined ? undefined : { text };
}
