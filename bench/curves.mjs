// Growing and shrinking curves, beside KLayout: the one that KLAYOUT names, or the one on the path.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { evaluateScript } from '../dist/api/rulebook/evaluate.js';
import { Engine } from '../dist/engine/engine.js';
import { readLayout } from '../dist/layout/read.js';
import { saveLayout, scratch } from './support/contestants.mjs';
import { GdsWriter } from './support/gds.mjs';
import { readOptions } from './support/options.mjs';
import { milliseconds, printTable, reportDisagreement, times, whole } from './support/table.mjs';

const { scale, alone, patience, words } = readOptions();
const RUNS = 3;
/** KLayout rounds each vertex to the grid, so areas differ a little. */
const TOLERANCE = 0.01;

const arc = (radius, from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1)).map((angle) =>
    [Math.cos(angle), Math.sin(angle)].map((share) => Math.round(radius * share)),
  );
const band = (radius, width, ...angles) => [...arc(radius + width, ...angles), ...arc(radius, ...angles).reverse()];
const disc = (radius, count) => arc(radius, 0, 2 * Math.PI, count + 1).slice(1);
const many = (count, make) => Array.from({ length: Math.ceil(count * scale) }, (_, i) => make(i));
const placed = (points, i, pitch) => points.map(([x, y]) => [x + pitch * (i % 4), y + pitch * (i >> 2)]);
const fan = (radius) => Array.from({ length: 40 }, (_, i) => band(radius + 400 * i, 200, -0.32, 0.32, 65));

/** What makes the polygons, and the distances in micrometres. No two shapes are alike, so that repetition plays no part. */
const CASES = {
  'grating arcs': [
    () => many(16, (i) => fan(15_000 + 37 * i).map((one) => placed(one, i, 127_000))).flat(),
    [2, 0.05, -0.05],
  ],
  rings: [() => many(64, (i) => placed(band(10_000 + 37 * i, 500, 0, 2 * Math.PI, 501), i, 40_000)), [2, -0.1]],
  discs: [() => many(256, (i) => placed(disc(5000 + 7 * i, 256), i, 20_000)), [1, -1]],
  'fine discs': [() => many(4, (i) => placed(disc(50_000 + 37 * i, 8000), i, 127_000)), [2, -2, -45]],
};

function runKlayout(input, by) {
  const output = join(scratch, 'theirs.json');
  const settings = Object.entries({ input, by, output, runs: RUNS }).flatMap((pair) => ['-rd', pair.join('=')]);
  const script = fileURLToPath(new URL('support/sizing.drc', import.meta.url));
  const limit = { timeout: Math.ceil(1000 * patience), killSignal: 'SIGKILL' };
  const { status } = spawnSync(process.env.KLAYOUT ?? 'klayout', ['-b', '-r', script, ...settings], limit);
  return status === 0 ? JSON.parse(readFileSync(output, 'utf8')) : undefined;
}

async function runOnce(layout, plan) {
  const engine = new Engine(layout, layout.topCells[0], { threads: 1 });
  const goals = { measured: [plan.nodes.findIndex(({ op }) => op === 'size')], areasOnly: true };
  const start = process.cpuUsage();
  const { area } = await engine.run(plan, goals, ({ program, run }) => program.measures[0](run));
  const { user, system } = process.cpuUsage(start);
  await engine.close();
  return { seconds: (user + system) / 1e6, area: area / 1e6 };
}

async function runSweepdrc(file, by) {
  const layout = await readLayout(file);
  const { plan } = await evaluateScript({
    file: saveLayout('curves.drc', `report("")\npolygons(1).sized(${by.toFixed(3)}).output('sized')`),
    subject: { file, layout, top: layout.topCells[0] },
    variables: {},
    answersFor: () => ({}),
  });
  const runs = [];
  while (runs.length < RUNS) runs.push(await runOnce(layout, plan));
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

function saved(polygons) {
  const gds = new GdsWriter();
  gds.cell('TOP', () => polygons.forEach((points) => gds.polygon(1, points.flat())));
  return { file: saveLayout('curves.gds', gds.finish()), vertices: polygons.flat().length };
}

const rows = [];
for (const [name, [makePolygons, distances]] of Object.entries(CASES)) {
  if (words.length > 0 && !words.includes(name)) continue;
  const { file, vertices } = saved(makePolygons());
  for (const by of distances) {
    const [ours, theirs] = [await runSweepdrc(file, by), alone ? undefined : runKlayout(file, by)];
    if (theirs && Math.abs(ours.area - theirs.area) > TOLERANCE * theirs.area) {
      reportDisagreement(`${name} sized by ${by} cover ${ours.area} µm², and ${theirs.area} µm² in KLayout.`);
    }
    const beside = theirs
      ? [milliseconds(theirs.seconds), times(theirs.seconds / ours.seconds), milliseconds(theirs.unmerged)]
      : ['', '', ''];
    rows.push([name, whole(vertices), `${by} µm`, milliseconds(ours.seconds), ...beside]);
  }
}
printTable(
  `Processor time from drawn shapes to the sized, merged layer: one thread, the best of ${RUNS} runs`,
  ['shapes', 'vertices', 'by', 'sweepdrc', 'KLayout', 'speed-up', 'KLayout, result not merged'],
  rows,
);
