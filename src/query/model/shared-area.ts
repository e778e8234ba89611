import type { Bounds } from '../../geometry/bounds';
import { lineIntersection, relateSegments } from '../../geometry/predicates';
import { type Edge, edgeReaches, edgesOfFigure, type Figure } from './figure';

/** The vertical line at x / divisor. It lies at `column`, or between that and the next whole number. */
interface Cut {
  x: bigint;
  divisor: bigint;
  column: number;
}

type AreaTest = (inFirst: boolean, inSecond: boolean) => boolean;

/**
 * Whether there is a piece of area that passes the test. All such area must lie in the window. Exact for any polygons:
 * every face starts at a vertex or a crossing, so it shows on a cut just to the right of one.
 */
export function someArea(first: Figure, second: Figure, window: Bounds, test: AreaTest): boolean {
  const column = { ...window, y1: -Infinity, y2: Infinity };
  const edges = [first, second].map((figure) => edgesOfFigure(figure).filter((edge) => edgeReaches(edge, column)));
  const near = edges.flat().filter((edge) => edgeReaches(edge, window));
  for (const cut of cutsThrough(near)) {
    if (cut.column >= window.x1 && cut.column < window.x2 && passesRightOf(cut, edges, test)) return true;
  }
  return false;
}

function* cutsThrough(edges: Edge[]): Generator<Cut> {
  const columns = new Set(edges.flatMap(([ax, , bx]) => [ax, bx]));
  for (const column of columns) yield { x: BigInt(column), divisor: 1n, column };
  for (const slanted of edges.filter(([ax, ay, bx, by]) => ax !== bx && ay !== by)) {
    for (const other of edges) {
      const crossing = relateSegments(...slanted, ...other) === 'cross' && lineIntersection(...slanted, ...other);
      if (!crossing) continue;
      const { x, divisor } = crossing;
      yield { x, divisor, column: Number(x / divisor) - Number(x % divisor < 0n) };
    }
  }
}

function passesRightOf(cut: Cut, edgesOfFigures: Edge[][], test: AreaTest): boolean {
  const met = edgesOfFigures
    .flatMap((edges, figure) =>
      edges.filter(([ax, , bx]) => ax <= cut.column !== bx <= cut.column).map((edge) => ({ edge, figure })),
    )
    .sort((a, b) => compareRightOf(cut, a.edge, b.edge));
  const windings = [0, 0];
  for (let i = 0; i + 1 < met.length; i++) {
    const { edge, figure } = met[i];
    windings[figure] += Math.sign(edge[2] - edge[0]);
    if (test(windings[0] !== 0, windings[1] !== 0) && compareRightOf(cut, edge, met[i + 1].edge) !== 0) return true;
  }
  return false;
}

/** By height on the cut, then by slope. */
function compareRightOf(cut: Cut, first: Edge, second: Edge): number {
  if (first[1] === first[3] && second[1] === second[3]) return first[1] - second[1];
  const a = passage(cut, first);
  const b = passage(cut, second);
  return Number(a.height * b.run - b.height * a.run || a.rise * b.run - b.rise * a.run);
}

/** The edge meets the cut at height / (run · divisor). The run is positive. */
function passage({ x, divisor }: Cut, [ax, ay, bx, by]: Edge): { height: bigint; rise: bigint; run: bigint } {
  const run = BigInt(Math.abs(bx - ax));
  const rise = BigInt(bx > ax ? by - ay : ay - by);
  return { height: BigInt(ay) * run * divisor + (x - BigInt(ax) * divisor) * rise, rise, run };
}
