import { NO_SPANS, OFFSET, SPAN_SIZE } from '../lines/span-list';
import type { Ends } from '../polygons/ends';
import { edgeRecordsOf, SPAN_BYTES, withSpans } from '../region/span-call';
import { slackOf } from './joints';
import type { Sizing } from './sizing';

/** What is known of a moved outline once the vertices of its curves are joined. */
export interface Bends {
  /** A record for each edge: its moved line unless the offset is NaN, and as x1 and x2 where it starts and ends. */
  moved: Float64Array;
  /** The ends at all other vertices. */
  rest: Ends;
  /** The ways that lead back through a vertex: as records, and as `Joints` lists them. */
  spans: Float64Array;
  spokes: Float64Array;
}

export function joinBends(ends: Ends, sizing: Sizing): Bends {
  const { region } = ends;
  const length = SPAN_SIZE * region.edgeCount;
  if (sizing.dx !== sizing.dy) {
    const moved = new Float64Array(length);
    for (let at = 0; at < length; at += SPAN_SIZE) moved[at + OFFSET] = NaN;
    return { moved, rest: ends, spans: NO_SPANS, spokes: NO_SPANS };
  }
  return withSpans(edgeRecordsOf(region), (call) => {
    const { space, spans, count } = call;
    const moved = space.scratch(SPAN_BYTES * count);
    const [numbers, repeats] = [space.addressOf(ends.numbers), space.addressOf(ends.repeats)];
    const settings = [sizing.dx, sizing.limit, slackOf(sizing)];
    const left = call.run((kernels) =>
      kernels.joinBends(spans, count, moved, numbers, repeats, ends.numbers.length, ...settings),
    );
    return {
      moved: space.keepDoubles(moved, length),
      rest: { region, numbers: space.view(numbers, left).slice(), repeats: space.view(repeats, left).slice() },
      spans: call.reportedDoubles(0),
      spokes: call.reportedDoubles(1),
    };
  });
}
