// Writes docs/pictures/. What is red in a picture is what the built engine finds: `npm run pictures`.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadDeck } from '../../dist/deck/load.js';
import { runPlan } from '../../dist/findings/run-plan.js';
import { readLayout } from '../../dist/layout/read.js';
import { CHECKS, OPERATIONS } from './examples.mjs';
import { drawPicture, verticesOf } from './svg.mjs';

const FOLDER = 'docs/pictures';
const LAYERS = { A: '1/0', B: '2/0' };

function xmlOf(content) {
  const polygon = (layer, shape) => {
    const points = verticesOf(shape).map((value, i) => `${i % 2 === 0 ? ' ' : ','}${value}`);
    return `<polygon layer="${layer}" points="${points.join('').trim()}"/>`;
  };
  return Object.entries(LAYERS)
    .flatMap(([name, layer]) => (content[name] ?? []).map((shape) => polygon(layer, shape)))
    .join('');
}

async function layoutOf({ cell, labels = [], ...content }) {
  const placed = cell ? `<cell name="${cell.name}">${xmlOf(cell)}</cell><instance cell="${cell.name}"/>` : '';
  const layout = await readLayout('example.xml', { bytes: Buffer.from(`<layout>${xmlOf(content)}${placed}</layout>`) });
  const inUnits = labels.map(({ text, x, y }) => ({ text, x: x / layout.dbu, y: y / layout.dbu }));
  if (labels.length > 0) layout.cells[layout.topCells[0]].labels = new Map([[LAYERS.A, inUnits]]);
  return layout;
}

async function pictureOf(scene, rule, deckFile) {
  const merged = Object.keys(LAYERS).map((layer) => ({ id: layer, check: 'forbidden', layer }));
  const nets = { wiring: { connect: [['A', 'B']] } };
  writeFileSync(deckFile, JSON.stringify({ layers: LAYERS, nets, rules: [...merged, { id: 'shown', ...rule }] }));
  const { plan } = loadDeck(deckFile);
  const layout = await layoutOf(scene);
  const { violations } = await runPlan(layout, layout.topCells[0], plan, { rules: plan.rules, threads: 1 });
  const markersOf = (id) => violations.filter((each) => each.rule === id).map(({ marker }) => marker);
  const [A, B] = merged.map(({ id }) => markersOf(id).flatMap(({ rings }) => rings));
  if (markersOf('shown').length === 0) throw new Error(`nothing to show for ${JSON.stringify(rule)}`);
  return drawPicture(scene, { A, B }, markersOf('shown'));
}

const examples = [
  ...Object.entries(OPERATIONS).map(([name, [scene, layer]]) => [name, scene, { check: 'forbidden', layer }]),
  ...Object.entries(CHECKS).map(([check, [scene, fields]]) => [check, scene, { check, layer: 'A', ...fields }]),
];
const wanted = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'pictures-'));
try {
  mkdirSync(FOLDER, { recursive: true });
  for (const [name, scene, rule] of examples.filter(([name]) => wanted.length === 0 || wanted.includes(name))) {
    writeFileSync(join(FOLDER, `${name}.svg`), await pictureOf(scene, rule, join(scratch, 'deck.json')));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
