import { areParallel, crossingX, heightAt, type Line, makeLine, type Span } from '../lines/line';
import { Region } from './region';

export function movedLine({ rise, run, offset }: Line, dx: number, dy: number): Line {
  return makeLine(rise, run, offset + BigInt(run) * BigInt(dy) - BigInt(rise) * BigInt(dx));
}

/** Records of level, from, to and sign. */
export function movedQuads(quads: Int32Array, across: number, along: number): Int32Array {
  const moved = new Int32Array(quads.length);
  for (let at = 0; at < quads.length; at += 4) {
    moved[at] = quads[at] + across;
    moved[at + 1] = quads[at + 1] + along;
    moved[at + 2] = quads[at + 2] + along;
    moved[at + 3] = quads[at + 3];
  }
  return moved;
}

/** Moved by whole numbers. It is exactly the region that the same operations give of moved shapes. */
export function movedRegion({ flat, loose }: Region, dx: number, dy: number): Region {
  const crossings = movedCrossings(loose, dx, dy);
  const movedX = (x: number): number => crossings.get(x) ?? x + dx;
  return new Region(
    movedQuads(flat, dy, dx),
    loose.map(({ line, x1, x2, sign }) => ({ line: movedLine(line, dx, dy), x1: movedX(x1), x2: movedX(x2), sign })),
  );
}

/** An end off the grid is a rounded crossing of two lines. Adding to it would round twice, so it is found anew. */
function movedCrossings(spans: readonly Span[], dx: number, dy: number): Map<number, number> {
  const linesAt = new Map<number, Line[]>();
  for (const { line, x1, x2 } of spans) {
    for (const x of [x1, x2]) if (!Number.isInteger(x) && !linesAt.get(x)?.push(line)) linesAt.set(x, [line]);
  }
  const crossings = new Map<number, number>();
  for (const [x, lines] of linesAt) {
    lines.sort((a, b) => heightAt(a, x) - heightAt(b, x));
    const at = lines.findIndex(
      (line, i) => i > 0 && !areParallel(line, lines[i - 1]) && crossingX(line, lines[i - 1]) === x,
    );
    if (at > 0) crossings.set(x, crossingX(movedLine(lines[at], dx, dy), movedLine(lines[at - 1], dx, dy)));
  }
  return crossings;
}
