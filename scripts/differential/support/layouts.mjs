// Seeded random layouts in which shapes often overlap, abut and meet at corners. Coordinates are nanometres.
import { GdsWriter } from '../../../bench/support/gds.mjs';
import { seededRandom } from '../../../bench/support/random.mjs';

export const KINDS = ['orthogonal', 'diagonal', 'any'];
const LAYERS = [1, 2, 3];
const TEXT_LAYER = 4;
const TEXTS = ['A', 'B', 'AB', 'VDD', 'vss', 'N1'];
const STEP = 20;
/** The sides of the fields: a crowded one, two with more room, and a placed cell. */
const FIELDS = [1200, 2400, 4000];
const CELL_FIELD = 1000;
const FIELD_PITCH = 6000;

function orthogonalShape(random, width, height) {
  const [x, y] = [STEP * (1 + random(width / STEP)), STEP * (1 + random(height / STEP))];
  const form = x < width && y < height ? random(8) : 0;
  if (form === 5) return [[0, 0, width, 0, width, y, x, y, x, height, 0, height]];
  const box = (x1, y1, x2, y2) => [x1, y1, x2, y1, x2, y2, x1, y2];
  const wall = Math.min(x, y, STEP * 4);
  const sides = [box(0, 0, width, wall), box(0, 0, wall, height), box(width, 0, width + wall, height)];
  if (form === 6) return sides;
  if (form === 7) return [...sides, box(0, height, width + wall, height + wall)];
  return [box(0, 0, width, form === 4 ? width : height)];
}

function diagonalShape(random, width, height) {
  const cut = STEP * Math.ceil(Math.min(width, height) / (4 * STEP));
  const [right, top] = [width + 2 * cut, height + 2 * cut];
  return [
    [[0, 0, width, 0, 0, width]],
    [[0, 0, width, 0, width + height, height, height, height]],
    [[0, 0, width, width, width - height, width + height, -height, height]],
    [[cut, 0, right - cut, 0, right, cut, right, top - cut, right - cut, top, cut, top, 0, top - cut, 0, cut]],
  ][random(4)];
}

/** Its corners lie in order around a centre, so it does not cross itself. */
function slantedShape(random, width, height) {
  const corners = 3 + random(4);
  const points = Array.from({ length: corners }, (_, i) => {
    const angle = (2 * Math.PI * (i + random(40) / 100)) / corners;
    const reach = (40 + random(60)) / 100;
    return [Math.round(Math.cos(angle) * reach * (width + 40)), Math.round(Math.sin(angle) * reach * (height + 40))];
  });
  return [points.flat()];
}

function drawField(gds, random, kind, { left, side, shapes }) {
  const corners = [];
  const length = () => STEP * (1 + random(random(4) === 0 ? 50 : 15));
  const place = () =>
    corners.length > 0 && random(4) === 0
      ? corners[random(corners.length)]
      : [left + STEP * random(side / STEP), STEP * random(side / STEP)];
  for (let i = 0; i < shapes * LAYERS.length; i++) {
    const isPlain = kind === 'orthogonal' || random(2) === 0;
    const make = isPlain ? orthogonalShape : kind === 'diagonal' ? diagonalShape : slantedShape;
    const [origin, signs] = [place(), [1 - 2 * random(2), 1 - 2 * random(2)]];
    for (const ring of make(random, length(), length())) {
      const points = ring.map((value, at) => origin[at & 1] + signs[at & 1] * value);
      gds.polygon(LAYERS[i % LAYERS.length], points);
      if (make !== slantedShape) corners.push(points.slice(0, 2), points.slice(4, 6));
    }
  }
  for (let i = 0; i < shapes; i++) gds.label(TEXT_LAYER, TEXTS[random(TEXTS.length)], ...place());
}

/** GDSII with `shapes` shapes for each layer and field. */
export function randomLayout(kind, seed, shapes) {
  const random = seededRandom(seed * KINDS.length + KINDS.indexOf(kind));
  const gds = new GdsWriter();
  gds.cell('PART', () => drawField(gds, random, kind, { left: 0, side: CELL_FIELD, shapes: Math.ceil(shapes / 4) }));
  gds.cell('TOP', () => {
    FIELDS.forEach((side, i) => drawField(gds, random, kind, { left: i * FIELD_PITCH, side, shapes }));
    gds.place('PART', FIELD_PITCH + STEP * random(100), STEP * random(100), true);
    gds.array('PART', { y: FIELD_PITCH, columns: 2, rows: 2, dx: CELL_FIELD, dy: CELL_FIELD + STEP * random(30) });
  });
  return gds.finish();
}
