/** A closed upright box. */
export interface Bounds {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

/** Holds nothing, and takes the size of the first thing that it is extended by. */
export function emptyBounds(): Bounds {
  return { x1: Infinity, y1: Infinity, x2: -Infinity, y2: -Infinity };
}

export function extend(bounds: Bounds, x1: number, y1: number, x2: number, y2: number): void {
  if (x1 < bounds.x1) bounds.x1 = x1;
  if (y1 < bounds.y1) bounds.y1 = y1;
  if (x2 > bounds.x2) bounds.x2 = x2;
  if (y2 > bounds.y2) bounds.y2 = y2;
}

/** The bounds of x, y, x, y and so on. */
export function boundsOfPoints(points: ArrayLike<number>): Bounds {
  const bounds = emptyBounds();
  for (let i = 0; i < points.length; i += 2) extend(bounds, points[i], points[i + 1], points[i], points[i + 1]);
  return bounds;
}

export function grown({ x1, y1, x2, y2 }: Bounds, by: number): Bounds {
  return { x1: x1 - by, y1: y1 - by, x2: x2 + by, y2: y2 + by };
}

export function moved({ x1, y1, x2, y2 }: Bounds, dx: number, dy: number): Bounds {
  return { x1: x1 + dx, y1: y1 + dy, x2: x2 + dx, y2: y2 + dy };
}

/** Inverted where the two are apart. */
export function intersection(a: Bounds, b: Bounds): Bounds {
  return { x1: Math.max(a.x1, b.x1), y1: Math.max(a.y1, b.y1), x2: Math.min(a.x2, b.x2), y2: Math.min(a.y2, b.y2) };
}

export function touches(a: Bounds, b: Bounds): boolean {
  return a.x1 <= b.x2 && b.x1 <= a.x2 && a.y1 <= b.y2 && b.y1 <= a.y2;
}

export function encloses(outer: Bounds, inner: Bounds): boolean {
  return outer.x1 <= inner.x1 && outer.y1 <= inner.y1 && inner.x2 <= outer.x2 && inner.y2 <= outer.y2;
}

/** Without its right and upper border, so that boxes side by side share no point. */
export function owns(bounds: Bounds, x: number, y: number): boolean {
  return bounds.x1 <= x && x < bounds.x2 && bounds.y1 <= y && y < bounds.y2;
}

/** Cut across the longer side, so that each point of whole numbers lies in one half. */
export function halves(bounds: Bounds): Bounds[] {
  const [low, high] =
    bounds.x2 - bounds.x1 >= bounds.y2 - bounds.y1 ? (['x1', 'x2'] as const) : (['y1', 'y2'] as const);
  const middle = Math.floor((bounds[low] + bounds[high]) / 2);
  return [
    { ...bounds, [high]: middle },
    { ...bounds, [low]: middle + 1 },
  ];
}

/** x1, y1, x2, y2 for each, grown by `by` as far as 32 bits allow. */
export function packBounds(items: readonly { bounds: Bounds }[], by = 0): Int32Array {
  const boxes = new Int32Array(4 * items.length);
  items.forEach(({ bounds }, i) => {
    boxes[4 * i] = Math.max(bounds.x1 - by, -(2 ** 31));
    boxes[4 * i + 1] = Math.max(bounds.y1 - by, -(2 ** 31));
    boxes[4 * i + 2] = Math.min(bounds.x2 + by, 2 ** 31 - 1);
    boxes[4 * i + 3] = Math.min(bounds.y2 + by, 2 ** 31 - 1);
  });
  return boxes;
}
