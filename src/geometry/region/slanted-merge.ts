import type { Span } from '../lines/line';
import { bottomOfRecord, OFFSET, recordsOfSpans, RISE, SIGN, SPAN_SIZE, topOfRecord, X1, X2 } from '../lines/span-list';
import { QuadList } from '../quads/quad-list';
import { sortQuads } from '../quads/sort-quads';
import { COUNT_UNDER_MASK, type Fill, fillOf, FILLS, MASK_WEIGHT } from './fill';
import { interleave, sweepFlat } from './flat-sweep';
import { type Edges, withSpans } from './span-call';
import { recordsOf, type Region, regionOfRecords } from './region';

/** With no more horizontal edges than this for each slanted one, setting the two apart does not pay. */
const FLAT_PER_LOOSE = 8;

export const isMostlyFlat = ({ flat, records }: Edges): boolean =>
  flat.length / 4 > (FLAT_PER_LOOSE * records.length) / SPAN_SIZE;

/** As `merge`, for outlines with at least one loose edge. */
export function mergeSlanted(flat: Int32Array, loose: readonly Span[], fill: Fill): Region {
  return mergeEdges({ flat, records: recordsOfSpans(loose) }, fill);
}

export function mergeEdges(edges: Edges, fill: Fill): Region {
  if (isMostlyFlat(edges) && fillOf(fill, -1) === 0) return mergeByZones(edges, fill);
  const { flat, records } = filled(edges, fill);
  return regionOfRecords(flat, records);
}

/** What `fill` makes of two regions, of which the second counts twice. */
export function combineSlanted(a: Region, b: Region, fill: Fill): Region {
  const [first, second] = [recordsOf(a), recordsOf(b)];
  const records = new Float64Array(first.length + second.length);
  records.set(first);
  records.set(second, first.length);
  for (let at = first.length; at < records.length; at += SPAN_SIZE) records[at + SIGN] *= 2;
  return mergeEdges({ flat: interleave(a.flat, b.flat, 2), records }, fill);
}

function filled(edges: Edges, fill: Fill): Edges {
  return withSpans(edges, (call) => {
    call.run((kernels) => kernels.fillSpans(call.spans, call.count, fill));
    return call.reportedEdges();
  });
}

/**
 * Only the boxes around loose spans need the general sweep. Outside them a span changes the counts just as a
 * horizontal step along its box's bottom does, so the fast sweep handles all the rest.
 */
function mergeByZones({ flat, records }: Edges, fill: Fill): Region {
  const { boxes, steps } = zonesOf(records);
  const zone = sweepFlat(boxes, FILLS.positive);
  const stepped = interleave(flat, steps, 1);
  const outside = sweepFlat(interleave(stepped, zone, -MASK_WEIGHT), fill);
  const counts = sweepFlat(interleave(stepped, zone, MASK_WEIGHT), COUNT_UNDER_MASK);
  const inside = filled({ flat: interleave(counts, steps, -1), records }, fill);
  return sumEdges({ flat: interleave(outside, inside.flat, 1), records: inside.records });
}

function zonesOf(records: Float64Array): { boxes: Int32Array; steps: Int32Array } {
  const count = records.length / SPAN_SIZE;
  const [boxes, steps] = [new QuadList(2 * count), new QuadList(count)];
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    const x1 = records[at + X1];
    const x2 = records[at + X2];
    const bottom = Math.floor(bottomOfRecord(records, at)) - 1;
    boxes.push(bottom, Math.floor(x1), Math.ceil(x2), 1);
    boxes.push(Math.ceil(topOfRecord(records, at)) + 1, Math.floor(x1), Math.ceil(x2), -1);
    if (Math.round(x1) < Math.round(x2)) steps.push(bottom, Math.round(x1), Math.round(x2), records[at + SIGN]);
  }
  return { boxes: sortQuads(boxes.view(), 2), steps: sortQuads(steps.view(), 2) };
}

/** The region of outlines that wind around nothing twice. The flat edges are sorted by y and x1. */
export function sumEdges({ flat, records }: Edges): Region {
  const { alone, touching } = partFlat(interleave(flat, levelShadows(records), 1));
  const sum = withSpans({ flat: touching, records }, (call) => {
    call.run((kernels) => kernels.sumSpans(call.spans, call.count));
    return call.reportedEdges();
  });
  return regionOfRecords(interleave(alone, sum.flat, 1), sum.records);
}

/** Flat edges with the sign 0 that cover the horizontal ones among the records. */
function levelShadows(records: Float64Array): Int32Array {
  const shadows = new QuadList();
  for (let at = 0; at < records.length; at += SPAN_SIZE) {
    if (records[at + RISE] !== 0) continue;
    shadows.push(records[at + OFFSET], Math.floor(records[at + X1]), Math.ceil(records[at + X2]), 0);
  }
  return sortQuads(shadows.view(), 2);
}

/** Only the edges that touch another on their level need summing. Shadows are dropped. */
function partFlat(flat: Int32Array): { alone: Int32Array; touching: Int32Array } {
  const [alone, touching] = [new QuadList(flat.length >> 2), new QuadList()];
  for (let first = 0, after = 4; first < flat.length; first = after, after += 4) {
    for (let reached = flat[first + 2]; after < flat.length && flat[after] === flat[first]; after += 4) {
      if (flat[after + 1] > reached) break;
      reached = Math.max(reached, flat[after + 2]);
    }
    const list = after === first + 4 ? alone : touching;
    for (let at = first; at < after; at += 4) {
      if (flat[at + 3] !== 0) list.push(flat[at], flat[at + 1], flat[at + 2], flat[at + 3]);
    }
  }
  return { alone: alone.view(), touching: touching.view() };
}

export function isFlat({ line, x1, x2 }: Span): boolean {
  return line.rise === 0 && Number.isInteger(x1) && Number.isInteger(x2);
}
