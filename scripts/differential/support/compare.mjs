// Compares the values of two report databases. Lengths are nanometres.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);
const { mergeShapes, separatePolygons } = load('../../../dist/geometry/lists/shape-list.js');
const { combine } = load('../../../dist/geometry/region/merge.js');
const { size } = load('../../../dist/geometry/sizing/size.js');

const numbersOf = (text) => text.match(/-?[\d.]+(e[-+]?\d+)?/g)?.map((each) => Math.round(each * 1000) + 0) ?? [];

function parse(value) {
  const [, type, body] = /^([\w-]+): (.*)$/s.exec(value);
  if (type === 'text') return { type, words: body, parts: [] };
  if (type === 'label') {
    const [, words, place] = /^\((.*),\S+ (\S+)\)$/s.exec(body);
    return { type, words, parts: [numbersOf(place)] };
  }
  return { type, words: body.includes('|') ? 'symmetric' : '', parts: body.split(/[/|]/).map(numbersOf) };
}

/** By category, the first value of each item. */
export function readValues(file) {
  const found = new Map();
  for (const [item] of readFileSync(file, 'utf8').matchAll(/<item>.*?<\/item>/gs)) {
    const category = /<category>(.*?)</.exec(item)[1];
    if (!found.has(category)) found.set(category, []);
    found.get(category).push(parse(/<value>(.*?)<\/value>/s.exec(item)[1]));
  }
  return found;
}

const describe = ({ type, words, parts }) =>
  [type, words, parts.map((part) => `(${part})`).join('')].filter(Boolean).join(' ');

function isSame(a, b, slack) {
  const near = (p, q, shift = 0) =>
    p.length === q.length && p.every((value, i) => Math.abs(value - q[(i + shift) % q.length]) <= slack);
  const nearRing = (p, q) => q.some((_, shift) => shift % 2 === 0 && near(p, q, shift));
  if (a.type !== b.type || a.words !== b.words || a.parts.length !== b.parts.length) return false;
  if (a.type === 'polygon') return a.parts.every((ring) => b.parts.some((other) => nearRing(ring, other)));
  const inOrder = (parts) => a.parts.every((part, i) => near(part, parts[i]));
  return inOrder(b.parts) || (a.words === 'symmetric' && inOrder(b.parts.toReversed()));
}

function unmatched(these, those, slack) {
  const left = [...those];
  const takeFrom = (list, within) =>
    list.filter((one) => {
      const at = left.findIndex((other) => isSame(one, other, within));
      return at < 0 || left.splice(at, 1).length === 0;
    });
  return takeFrom(takeFrom(these, 0), slack);
}

/** Whether edges of the same direction run along all of an edge. A dot must lie on one. */
function isCovered([x1, y1, x2, y2], others, slack) {
  const isOn = (x, y, [ax, ay, bx, by]) => {
    const share = Math.min(
      1,
      Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0),
    );
    return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y) <= 1.5 * slack + 1e-6;
  };
  const steps = Math.ceil(2 * Math.hypot(x2 - x1, y2 - y1));
  if (steps <= 4 * slack && slack > 0 && steps > 0) return true;
  const along = others.filter(([ax, ay, bx, by]) => (bx - ax) * (x2 - x1) + (by - ay) * (y2 - y1) >= 0);
  for (let step = 0, last; step <= steps; step++) {
    const [x, y] = [x1 + ((x2 - x1) * step) / (steps || 1), y1 + ((y2 - y1) * step) / (steps || 1)];
    if (!last || !isOn(x, y, last)) last = along.find((other) => isOn(x, y, other));
    if (!last) return false;
  }
  return true;
}

function areaBeyond(these, those, slack) {
  const [mine, other] = [these, those].map((list) => mergeShapes({ polygons: list.map(({ parts }) => parts) }));
  const beyond = combine(mine, other, 'not');
  const { polygons } = separatePolygons(slack > 0 ? size(beyond, -slack) : beyond);
  return polygons.map((parts) => ({ type: 'area', parts }));
}

/** What the first list has and the second lacks. With `merged`, it does not matter how polygons and edges are cut up. */
export function beyond(these, those, { compare, slack }) {
  const type = [...these, ...those].every((value, _, all) => value.type === all[0].type) ? these[0]?.type : undefined;
  if (compare === 'merged' && type === 'polygon') return areaBeyond(these, those, slack).map(describe);
  if (compare !== 'merged' || type !== 'edge') return unmatched(these, those, slack).map(describe);
  const others = those.map(({ parts }) => parts[0]);
  return these.filter(({ parts }) => !isCovered(parts[0], others, slack)).map(describe);
}
