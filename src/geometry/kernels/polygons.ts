import { EDGE, endOf, levelOf, signOf, startOf, writeEdge } from './edges';
import { intAt, OPEN_ENDS, RESULTS, setInt } from './tables';

/** Ends are numbered twice the edge, plus 1 for the right one. */
function xOfEnd(edges: usize, end: i32): i32 {
  return load<i32>(edges + EDGE * (end >> 1) + 4 * (end & 1), 4);
}

function kissesNext(edge: usize, stop: usize): bool {
  if (startOf(edge + EDGE) !== endOf(edge)) return false;
  return levelOf(edge + EDGE) === levelOf(edge) && edge + EDGE < stop;
}

/**
 * Going up a column, the ends of horizontal edges start and stop vertical ones by turns. Writes these, the two edges
 * that each links, and the first edge of each two that meet at a corner. `columns` is the edges with x + shift in
 * range, and `aside`, unless 0, flags ends to leave out. Returns the number of vertical edges, and leaves that of the
 * corners in RESULTS.
 */
export function pairEnds(
  edges: usize,
  count: i32,
  columns: usize,
  shift: i32,
  aside: usize,
  verticals: usize,
  links: usize,
  kisses: usize,
): i32 {
  let link = links;
  let kissCount = 0;
  for (let edge = 0, isStartDone = false; edge < count; edge++) {
    const record = edges + EDGE * edge;
    if (!isStartDone) link = inline.always(meetEnd(2 * edge, columns, shift, aside, link));
    isStartDone = false;
    if (
      inline.always(kissesNext(record, edges + EDGE * count)) &&
      (aside === 0 || load<u8>(aside + 2 * edge + 1) === 0)
    ) {
      setInt(kisses, kissCount++, edge);
      // The edge with the material below belongs to the vertical edge below.
      isStartDone = signOf(record) > 0;
      if (isStartDone) link = meetEnd(2 * edge + 2, columns, shift, aside, link);
    }
    link = inline.always(meetEnd(2 * edge + 1, columns, shift, aside, link));
  }
  writeVerticals(edges, links, link, verticals);
  setInt(RESULTS, 0, kissCount);
  return i32((link - links) / 8);
}

/** The two ends are written whether or not this one stops a vertical edge, which spares a branch. */
function meetEnd(end: i32, columns: usize, shift: i32, aside: usize, link: usize): usize {
  if (aside !== 0 && load<u8>(aside + end) !== 0) return link;
  const slot = usize(inline.always(xOfEnd(columns, end)) + shift) << 2;
  const waiting = load<i32>(slot, OPEN_ENDS);
  const opens = -i32(waiting === 0);
  store<i32>(slot, (end + 1) & opens, OPEN_ENDS);
  store<i32>(link, waiting - 1);
  store<i32>(link, end, 4);
  return link + (8 & ~opens);
}

/** Turns the ends in the links into their edges. */
function writeVerticals(edges: usize, link: usize, stop: usize, to: usize): void {
  for (; link < stop; link += 8, to += EDGE) {
    const lower = load<i32>(link);
    const upper = load<i32>(link, 4) >> 1;
    const bottom = edges + EDGE * (lower >> 1);
    const x = load<i32>(bottom + 4 * (lower & 1), 4);
    writeEdge(to, x, levelOf(bottom), levelOf(edges + EDGE * upper), signOf(bottom) * (1 - 2 * (lower & 1)));
    store<i32>(link, lower >> 1);
    store<i32>(link, upper, 4);
  }
}

/** Union-find over `count` edges and two lists of pairs. Labels the sets from 0, and returns their number. */
export function labelEdges(
  count: i32,
  links: usize,
  linksStop: usize,
  more: usize,
  moreStop: usize,
  labels: usize,
): i32 {
  for (let edge = 0; edge < count; edge++) setInt(labels, edge, edge);
  joinPairs(labels, links, linksStop);
  joinPairs(labels, more, moreStop);
  let sets = 0;
  // A parent is never greater than its child, so it has been replaced by its label already.
  for (let edge = 0; edge < count; edge++) {
    const parent = intAt(labels, edge);
    setInt(labels, edge, select<i32>(sets, intAt(labels, parent), parent === edge));
    sets += i32(parent === edge);
  }
  return sets;
}

function joinPairs(parents: usize, first: usize, stop: usize): void {
  for (let pair = first; pair < stop; pair += 8) {
    const a = inline.always(rootOf(parents, intAt(pair, 0)));
    const b = inline.always(rootOf(parents, intAt(pair, 1)));
    setInt(parents, max(a, b), min(a, b));
  }
}

function rootOf(parents: usize, item: i32): i32 {
  for (item = intAt(parents, item); intAt(parents, item) !== item; item = intAt(parents, item)) {
    setInt(parents, item, intAt(parents, intAt(parents, item)));
  }
  return item;
}

/** Writes each polygon's area and its box, x1, y1, x2, y2, as doubles. */
export function measurePolygons(
  edges: usize,
  count: i32,
  labels: usize,
  polygons: i32,
  areas: usize,
  boxes: usize,
): void {
  memory.fill(areas, 0, 8 * polygons);
  for (let box = boxes; box < boxes + 32 * polygons; box += 32) {
    v128.store(box, f64x2.splat(Infinity));
    v128.store(box, f64x2.splat(-Infinity), 16);
  }
  for (let i = 0; i < count; i++) {
    const edge = edges + EDGE * i;
    const area = areas + 8 * intAt(labels, i);
    const box = boxes + 32 * intAt(labels, i);
    const y = f64x2.splat(f64(levelOf(edge)));
    const share = (f64(endOf(edge)) - f64(startOf(edge))) * f64(levelOf(edge)) * f64(signOf(edge));
    store<f64>(area, load<f64>(area) - share);
    v128.store(box, f64x2.pmin(v128.load(box), f64x2.replace_lane(y, 0, f64(startOf(edge)))));
    v128.store(box, f64x2.pmax(v128.load(box, 16), f64x2.replace_lane(y, 0, f64(endOf(edge)))), 16);
  }
}
