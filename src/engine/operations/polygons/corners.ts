import { boxOf, elementsOf, mapElements } from '../../../geometry/elements/elements';
import { edgesBetween } from '../../../geometry/elements/placement';
import { boxRing, cornersOfRing, type RingCorner, turnInDegrees } from '../../../geometry/elements/ring-corners';
import { onGrid } from '../../../geometry/lines/segment';
import { QuadList } from '../../../geometry/quads/quad-list';
import { forEachCorner } from '../../../geometry/polygons/corners';
import { walkJunctions } from '../../../geometry/polygons/junctions';
import { looseColumns } from '../../../geometry/polygons/loose-columns';
import type { Region } from '../../../geometry/region/region';
import { Soup } from '../../../geometry/region/soup';
import type { EdgeForm } from '../../../plan/nodes/polygons';
import { isInRange } from '../../../plan/plan';
import { matters } from '../../model/operation';
import { type Areas, nearEach, type NodeOf, type OperationOf, pairsOf } from './common';

function cornersByRing(layer: Areas, apart?: boolean): RingCorner[][] {
  const elements = elementsOf(layer, apart);
  return Array.from({ length: elements.count }, (_, element) => elements.rings(element).map(cornersOfRing)).flat();
}

function turnTest({ turn, absolute, invert }: NodeOf<'corners' | 'cornerMarks'>): (degrees: number) => boolean {
  return (degrees) => isInRange(absolute ? Math.abs(degrees) : degrees, turn) !== invert;
}

export const cornerMarks: OperationOf<'cornerMarks'> = {
  apply(node, [region], view) {
    const fits = turnTest(node);
    const [fitsConvex, fitsConcave] = [fits(90), fits(-90)];
    const dots = new QuadList();
    forEachCorner(region as Region, !node.apart, (x, y, turn) => {
      const isWanted = turn === 90 ? fitsConvex : turn === -90 ? fitsConcave : fits(turn);
      if (isWanted && matters(view, x, y, x, y, 2)) dots.push(onGrid(x), onGrid(y), onGrid(x), onGrid(y));
    });
    const points = dots.view();
    if (node.kind === 'edges') return edgesBetween(points);
    const soup = new Soup();
    for (let at = 0; at < points.length; at += 4)
      soup.addBox(points[at] - 1, points[at + 1] - 1, points[at] + 1, points[at + 1] + 1);
    return soup.merged();
  },
  tiled: () => ({ reach: 3 }),
};

export const corners: OperationOf<'corners'> = {
  apply(node, [layer]) {
    const { apart, kind } = node;
    const fits = turnTest(node);
    const found = cornersByRing(layer as Areas, apart)
      .flat()
      .filter((corner) => fits(turnInDegrees(corner)));
    if (kind === 'shapes') return { polygons: found.map(({ x, y }) => [boxRing(x - 1, y - 1, x + 1, y + 1)]) };
    if (kind === 'edges') return edgesBetween(found.flatMap(({ x, y }) => [x, y, x, y]));
    // KLayout goes round the other way, so the edge that leaves is its first.
    return pairsOf(
      found.flatMap(({ beforeX, beforeY, x, y, afterX, afterY }) => [x, y, afterX, afterY, beforeX, beforeY, x, y]),
    );
  },
  tiled: () => nearEach(2),
};

export const acuteSpots: OperationOf<'acuteSpots'> = {
  apply(_, [region]) {
    const soup = new Soup();
    walkJunctions(looseColumns(region as Region).ends, {
      corner(x, y, a, b) {
        const isAcute = a.dx * b.dy > a.dy * b.dx && a.dx * b.dx + a.dy * b.dy < 0;
        if (isAcute) soup.addBox(onGrid(x) - 1, onGrid(y) - 1, onGrid(x) + 1, onGrid(y) + 1);
      },
    });
    return soup.merged();
  },
  tiled: () => ({ reach: 3 }),
};

const FORMS: Record<EdgeForm, (startsConvex: boolean, endsConvex: boolean) => boolean> = {
  convex: (start, end) => start && end,
  concave: (start, end) => !start && !end,
  step: (start, end) => start !== end,
  stepIn: (start, end) => !start && end,
  stepOut: (start, end) => start && !end,
};

export const edgesOfForm: OperationOf<'edgesOfForm'> = {
  apply({ form, invert, apart }, [layer]) {
    const ends = cornersByRing(layer as Areas, apart).flatMap((ring) =>
      ring.flatMap((start, i) => {
        const end = ring[(i + 1) % ring.length];
        const fits = FORMS[form](turnInDegrees(start) > 0, turnInDegrees(end) > 0);
        return fits === invert ? [] : [start.x, start.y, end.x, end.y];
      }),
    );
    return edgesBetween(ends);
  },
  tiled: () => nearEach(1),
};

export const boxParts: OperationOf<'boxParts'> = {
  apply({ from, to, grow, kind, apart }, [layer], { grid }) {
    const endsIn = (box: Int32Array): number[] =>
      [...from, ...to].map((share, at) => box[at & 1] + Math.round(share * (box[2 + (at & 1)] - box[at & 1])));
    if (kind === 'edges') {
      const elements = elementsOf(layer as Areas, apart);
      return edgesBetween(Array.from({ length: elements.count }, (_, i) => endsIn(boxOf(elements, i))).flat());
    }
    const [dx, dy] = grow.map((by) => grid.wholeUnits(by));
    return mapElements(layer as Areas, apart, (elements, element) => {
      const [ax, ay, bx, by] = endsIn(boxOf(elements, element));
      const [x1, y1, x2, y2] = [
        Math.min(ax, bx) - dx,
        Math.min(ay, by) - dy,
        Math.max(ax, bx) + dx,
        Math.max(ay, by) + dy,
      ];
      return x1 <= x2 && y1 <= y2 ? [[boxRing(x1, y1, x2, y2)]] : [];
    });
  },
  tiled({ from, to, grow }, grid) {
    if ([...from, ...to].some((share) => share < 0 || share > 1)) return undefined;
    return { reach: 1 + grid.wholeUnits(Math.max(0, ...grow)), perElement: true };
  },
};
