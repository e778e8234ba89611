// Operations whose result depends on all of a polygon.
import { forEachTouchingPair } from '../../../geometry/edges/touching-pairs';
import { snap } from '../../../geometry/lines/segment';
import { polygonsOf } from '../../../geometry/polygons/polygons';
import type { Region } from '../../../geometry/region/region';
import { Soup } from '../../../geometry/region/soup';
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
