// Draws a scene, with the markers of violations on top.

const [WIDTH, HEIGHT, PIXELS] = [24, 12, 8];
const COLORS = { A: '#3b82f6', B: '#22a06b', marker: '#e11d48' };

const round = (value) => Number(value.toFixed(2));
const point = (x, y) => `${round(x)} ${round(HEIGHT - y)}`;
const line = (points) => `M${points.flatMap((x, i) => (i % 2 === 0 ? point(x, points[i + 1]) : [])).join('L')}`;

export const verticesOf = (shape) => (shape.length > 4 ? shape : [0, 1, 2, 1, 2, 3, 0, 3].map((i) => shape[i]));

const outlines = (rings) => rings.map((ring) => `${line(ring)}Z`).join('');

function area(rings, color, opacity, stroke) {
  return `<path d="${outlines(rings)}" fill="${color}" fill-opacity="${opacity}" stroke="${color}" stroke-width="${stroke}"/>`;
}

const stroke = (edge) => `<path d="${line(edge)}" stroke="${COLORS.marker}" stroke-width=".4" stroke-linecap="round"/>`;
const dot = (x, y, r, color) => `<circle cx="${x}" cy="${HEIGHT - y}" r="${r}" fill="${color}"/>`;
const label = ({ text, x, y }) =>
  `<text x="${x + 0.5}" y="${HEIGHT - y - 0.5}" font-size="1.4" font-family="sans-serif">${text}</text>`;

function drawMarker(marker) {
  if (marker.kind === 'polygon') return area(marker.rings, COLORS.marker, 0.55, 0.2);
  if (marker.kind === 'point') return dot(marker.x, marker.y, 0.5, COLORS.marker);
  return marker.kind === 'edge' ? stroke(marker.edge) : stroke(marker.first) + stroke(marker.second);
}

function drawCell({ name, box }) {
  const outline = `<path d="${outlines([verticesOf(box)])}" fill="none" stroke="#666" stroke-width=".1" stroke-dasharray=".4"/>`;
  return outline + label({ text: name, x: box[0], y: box[3] - 1.9 });
}

function drawGrid(step) {
  const steps = (length) => Array.from({ length: length / step - 1 }, (_, i) => (i + 1) * step);
  return steps(WIDTH)
    .flatMap((x) => steps(HEIGHT).map((y) => dot(x, y, 0.12, '#666')))
    .join('');
}

/** `layers` has the rings of the merged layers A and B. */
export function drawPicture(scene, layers, markers) {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH * PIXELS}" height="${HEIGHT * PIXELS}" viewBox="0 0 ${WIDTH} ${HEIGHT}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" rx=".5" fill="#f6f8fa"/>`,
    ...['B', 'A'].filter((name) => layers[name].length > 0).map((name) => area(layers[name], COLORS[name], 0.25, 0.12)),
    ...(scene.grid ? [drawGrid(scene.grid)] : []),
    ...(scene.cell ? [drawCell(scene.cell)] : []),
    ...(scene.labels ?? []).map(label),
    ...markers.map(drawMarker),
    '</svg>\n',
  ].join('\n');
}
