// What would end a violation. It is said only where the drawn shapes bear it out: wrong advice costs more than none.
import type { Edge, Entry, Finding, PageData } from '../../page/data';
import type { LoadedLayout } from '../model/load';
import { depthOfOwner, isOwners } from '../model/owner';
import { edgesOf } from '../model/probe';
import { type DrawnEdge, DrawnLayers } from './drawn-layers';
import { areParallel, directionText, type EdgeMove, edgeMove, type EdgePair } from './edge-move';
import { isOffGrid, quantity } from './measurement';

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

function goalOf({ edge, move }: Option, deed: string): Advice['goal'] {
  return { edge, move, label: `${deed} ${quantity(move.distance, 'µm')}` };
}

/** Where the best edge is a lower cell's. That cell is sound by itself, so the advice is what the owner can do. */
function parentAdvice(finding: Finding, best: Option, other: Option, isOtherOwn: boolean): Advice | undefined {
  const { cell } = finding.owner;
  const { letter, drawn, move } = isOtherOwn ? other : best;
  const [{ name }, way, length] = [drawn.layer, directionText(move), quantity(move.distance, 'µm')];
  if (isOtherOwn) {
    const text = `Move the ${name} at ${letter} ${way}, by at least ${length}. The other edge is a lower cell's.`;
    return { text, goal: goalOf(other, 'move') };
  }
  // A shape of the owner takes part without making an edge, and no move of an edge would get at that cause.
  if (finding.sides.some((side) => isOwners(side, finding))) return undefined;
  if (best.grows) {
    const text = `Draw ${name} in ${cell} that extends ${letter} ${way}, by at least ${length}.`;
    return { text, goal: goalOf(best, 'extend') };
  }
  const [first, second] = [other, best].map((option) => option.drawn.cells[0]);
  return { text: `${cell} places ${first} and ${second} too close. Move them at least ${length} further apart.` };
}

function distanceAdvice(
  finding: Finding,
  [a, b]: [Option, Option],
  layers: DrawnLayers,
  ownerDepth: number,
): Advice | undefined {
  const { layer } = a.drawn;
  const isOneLayer = layer === b.drawn.layer && a.grows === b.grows;
  const length = quantity(b.move.distance, 'µm');
  if (isOneLayer && !a.grows && layers.isNotch(finding, a.drawn)) {
    return { text: `Fill the notch in ${layer.name}, or make it at least ${length} wider.` };
  }
  const options = bestOptions(a, b, layers);
  if (options.length === 0) return undefined;
  const [best] = options;
  if (best.drawn.depth > ownerDepth) {
    const other = best === a ? b : a;
    return parentAdvice(finding, best, other, other.drawn.depth <= ownerDepth);
  }
  const { grows } = best;
  const goal = goalOf(best, grows ? (isOneLayer ? 'widen' : 'extend') : 'pull back');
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

function pairAdvice(finding: Finding, pair: EdgePair, layers: DrawnLayers, data: PageData): Advice | undefined {
  const { measured, limit, unit } = finding;
  if (measured === undefined || limit === undefined || unit !== 'µm' || measured >= limit) return undefined;
  const [first, second] = [layers.edgeAt(pair.first), layers.edgeAt(pair.second)];
  if (!first || !second) return undefined;
  if (!areParallel(pair)) {
    const text = `The edges meet in a sharp tip. Cut it off or fill it, up to where they are ${quantity(limit, unit)} apart.`;
    return measured === 0 && first.layer === second.layer ? { text } : undefined;
  }
  const move = edgeMove(pair, measured, limit, data.dbu);
  if (!move) return undefined;
  const back = { ...move, x: -move.x, y: -move.y };
  return distanceAdvice(
    finding,
    [optionOf('A', pair.first, first, back), optionOf('B', pair.second, second, move)],
    layers,
    depthOfOwner(finding, data),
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
  const isDrawnVertex =
    isOffGrid(finding, check) && marker.kind === 'point' && layers.hasVertexAt([marker.x, marker.y]);
  return isDrawnVertex ? 'Put this vertex on the grid, or the cell that draws it.' : undefined;
}

export function adviceOn(
  { entry, finding }: { entry: Entry; finding: Finding },
  { data, layout }: { data: PageData; layout: LoadedLayout | undefined },
): Advice | undefined {
  if (entry.mark === 'fixed' || entry.mark === 'found') return undefined;
  const topic = data.topics[entry.topic];
  const layers = new DrawnLayers(data, layout, topic.layers);
  if (finding.marker.kind === 'edgePair') return pairAdvice(finding, finding.marker, layers, data);
  const text = plainAdvice(finding, topic.check, layers);
  return text === undefined ? undefined : { text };
}
