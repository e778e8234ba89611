// How the processor time of each operation of scripts grows when the layout gets ten times as many shapes.
import { evaluateScript } from '../dist/api/rulebook/evaluate.js';
import { Engine } from '../dist/engine/engine.js';
import { readLayout } from '../dist/layout/read.js';
import { saveLayout } from './support/contestants.mjs';
import { GdsWriter } from './support/gds.mjs';
import { readOptions } from './support/options.mjs';
import { seededRandom } from './support/random.mjs';
import { milliseconds, printTable, times } from './support/table.mjs';

const OPERATIONS = `
a & b; a ^ b; a.merged(2); a.sized(0.1); a.sized(-0.05); a.sized(0.1, 0); a.sized(0.1, octagon_limit); a.raw.sized(0.1)
a.sized(0.3, size_inside(b), steps(3)); a.interacting(b); a.interacting(b, 2); a.raw.interacting(b.raw, 2); a.inside(b)
a.overlapping(b, 2); a.covering(b); a.interacting(b.edges); a.interacting(t); a.in(b); a.with_area(0.1, nil)
a.with_perimeter(1.0, nil); a.rectilinear; a.with_holes; a.holes; a.hulls; a.extents; a.middle; a.corners(as_dots)
a.with_angle(0..90); a.ongrid(0.007); a.snapped(0.007); a.smoothed(0.02); a.rounded_corners(0.02, 0.02, 8); a.rotated(30)
a.with_density(0.1..0.5, tile_size(2.0)); t & a; a.width(0.1); a.space(0.1); a.notch(0.1); a.separation(b, 0.1)
a.enclosing(b, 0.1); a.space(0.1, projection).polygons; a.edges & b; a.edges - b.edges; a.edges.interacting(b.edges)
a.edges.with_length(0.1, nil); a.edges.extended_out(0.05); a.drc(width < 0.1); a.drc(primary.edges.count > 4)`
  .trim()
  .split(/; |\n/);

const { scale, words } = readOptions();
/** Shorter times say little about growth, and sorting, caches and garbage collection alone can double the tenfold. */
const [LEAST_SECONDS, MOST_GROWTH] = [0.1, 30];
/** The small layouts have about this many vertices on each of two layers. */
const VERTICES = 10 * Math.ceil(100 * scale);

const circle = (radius, count) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).flatMap((angle) =>
    [Math.cos(angle), Math.sin(angle)].map((share) => Math.round(radius * share)),
  );

/** For each kind: the vertices of a shape, and its outline for a width and a height. */
const KINDS = {
  orthogonal: [4, (w, h) => [0, 0, w, 0, w, h, 0, h]],
  diagonal: [6, (w, h) => [0, 0, w, 0, w + 60, 60, w + 60, h + 60, 60, h + 60, 0, h]],
  curved: [32, (w, h) => circle((w + h) / 4, 32)],
};

/** Shapes at a fixed density, and one polygon across it all that a rail joins many of them to. */
function layoutOf(kind, vertices) {
  const [each, outline] = KINDS[kind];
  const count = Math.ceil(vertices / each);
  const side = Math.round(900 * Math.sqrt(count));
  const random = seededRandom(1);
  const gds = new GdsWriter();
  gds.cell('TOP', () => {
    for (let i = 0; i < 2 * count; i++) {
      const at = [random(side), random(side)];
      const points = outline(100 + random(600), 100 + random(600)).map((value, j) => value + at[j & 1]);
      gds.polygon(1 + (i & 1), points);
      if (i % 4 === 0) gds.label(3, 'T', random(side), random(side));
    }
    gds.box(1, 0, 0, 200, side);
    for (let y = 0; y < side; y += 3000) gds.box(1, 0, y, side, y + 200);
  });
  return readLayout(saveLayout(`${kind}-${vertices}.gds`, gds.finish()));
}

/** A row of discs that overlap, with edges of 40 nm. They grow, and their number only where GDSII has no more room. */
function longCurves(vertices) {
  const count = Math.max(4, Math.ceil(vertices / 8000));
  const each = Math.ceil(vertices / count);
  const radius = Math.round((40 * each) / (2 * Math.PI));
  const gds = new GdsWriter();
  gds.cell('TOP', () => {
    for (let i = 0; i < 2 * count; i++) {
      const at = [Math.round(0.9 * radius * i), 70 * i];
      gds.polygon(
        1 + (i & 1),
        circle(radius, each).map((value, j) => value + at[j & 1]),
      );
      gds.label(3, 'T', ...at);
    }
  });
  return readLayout(saveLayout(`long-${vertices}.gds`, gds.finish()));
}

const LAYOUTS = {
  ...Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, (vertices) => layoutOf(kind, vertices)])),
  'long curves': longCurves,
};
const kinds = Object.keys(LAYOUTS).filter((kind) => words.length === 0 || words.includes(kind));

async function secondsFor(layout, plan, node) {
  const engine = new Engine(layout, layout.topCells[0], { threads: 1 });
  const start = process.cpuUsage();
  await engine.values(plan, [node]);
  const { user, system } = process.cpuUsage(start);
  await engine.close();
  return (user + system) / 1e6;
}

const script = OPERATIONS.map((code, i) => `a, b, t = polygons(1), polygons(2), labels(3); (${code}).output('${i}')`);
const rows = OPERATIONS.map((code) => [`\`${code}\``]);
const tooSteep = [];
for (const kind of kinds) {
  const [small, large] = [await LAYOUTS[kind](VERTICES), await LAYOUTS[kind](10 * VERTICES)];
  const { plan } = await evaluateScript({
    file: saveLayout('operations.drc', ['report("")', ...script].join('\n')),
    subject: { file: 'layout.gds', layout: large, top: large.topCells[0] },
    variables: {},
    answersFor: () => ({}),
  });
  for (const { id, layer } of plan.rules) {
    // The large one goes first, so that the small one is not charged for compiling.
    let long = await secondsFor(large, plan, layer);
    const short = await secondsFor(small, plan, layer);
    const isSteep = () => long > LEAST_SECONDS && long / short > MOST_GROWTH;
    for (let tries = 0; tries < 2 && isSteep(); tries++) long = Math.min(long, await secondsFor(large, plan, layer));
    rows[id].push(milliseconds(long), times(long / short));
    if (isSteep()) tooSteep.push(`${OPERATIONS[id]} (${kind})`);
  }
}

printTable(
  `Processor time at ${10 * VERTICES} vertices a layer, and its growth from a tenth of that`,
  ['operation', ...kinds.flatMap((kind) => [kind, 'growth'])],
  rows,
);
console.log(`\nGrowing more than ${MOST_GROWTH} times: ${tooSteep.join('; ') || 'none'}.`);
