// Operations whose result depends on all of a polygon.
import { grown, intersection } from '../../../geometry/bounds';
import { flagTouching } from '../../../geometry/edges/contacts';
import { forEachTouchingPair } from '../../../geometry/edges/touching-pairs';
import { snap } from '../../../geometry/lines/segment';
import { complement } from '../../../geometry/region/clip';
import { combine } from '../../../geometry/region/merge';
import { Polygons, polygonsOf } from '../../../geometry/region/polygons';
import { boundsOf, type Region } from '../../../geometry/region/region';
import { Soup, WHOLE_PLANE } from '../../../geometry/region/soup';
import { isInRange, type Range } from '../../../plan/plan';
import type { Operation } from '../../model/operation';

/** The box of each polygon. */
export const EXTENTS: Operation<unknown> = {
  tiled: () => ({ reach: 1, perElement: true }),
  apply: (_, [region]) => {
    const boxes = polygonsOf(region as Region).boxes.map((value) => Math.round(snap(value)));
    const soup = new Soup();
    for (let at = 0; at < boxes.length; at += 4) soup.addBox(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    return soup.merged();
  },
};

/** What is left without the open space around a layer and the polygons that border on it. */
export const HOLES: Operation<unknown> = {
  tiled: () => ({ reach: 0, perElement: true }),
  apply: (_, [layer]) => {
    const { x1, y1, x2, y2 } = grown(boundsOf(layer as Region), 2);
    const frame = intersection({ x1: Math.floor(x1), y1: Math.floor(y1), x2: Math.ceil(x2), y2: Math.ceil(y2) }, WHOLE_PLANE);
    // Material that meets at a corner closes the way.
    const spaces = new Polygons(complement(layer as Region, frame), 'areas');
    const isOpen = (space: number): boolean => {
      const bounds = spaces.boundsOf(space);
      return bounds.x1 === frame.x1 || bounds.y1 === frame.y1 || bounds.x2 === frame.x2 || bounds.y2 === frame.y2;
    };
    const open = spaces.select(Uint8Array.from(spaces.areas, (_, space) => Number(isOpen(space))));
    const polygons = polygonsOf(layer as Region);
    const isOuter = new Uint8Array(polygons.count);
    flagTouching(polygons, open, isOuter);
    return combine(complement(open, frame), polygons.select(isOuter), 'not');
  },
};

/** The polygons of the first input that touch that many polygons of the second. */
export const INTERACTING_COUNT: Operation<{ count: Range }> = {
  needs: ({ count }) => (isInRange(0, count) ? [0] : [0, 1]),
  passes: (_, isEmpty) => (isEmpty[1] ? 0 : undefined),
  tiled: () => ({ reach: 1, perElement: true, staysNear: true, wholeOthers: true }),
  apply: ({ count }, [a, b]) => {
    const [own, others] = [polygonsOf(a as Region), polygonsOf(b as Region)];
    const counts = new Int32Array(own.count);
    const seen = new Set<number>();
    forEachTouchingPair(own, others, (polygon, other) => {
      if (seen.size < seen.add(polygon * others.count + other).size) counts[polygon]++;
    });
    return own.select(Uint8Array.from(counts, (touched) => Number(isInRange(touched, count))));
  },
};
