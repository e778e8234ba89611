// Seeded layouts for bench/deck.json. Each keeps the rules but for a few faults, and its shapes grow as `size` does.
import { GdsWriter } from './gds.mjs';
import { seededRandom } from './random.mjs';

const [ACTIVE, POLY, CONTACT, METAL1, VIA1, METAL2, VIA2, METAL3] = [1, 2, 3, 4, 5, 6, 7, 8];
const PITCH = 500;
const ROW_TRACKS = 6;
const ROW = ROW_TRACKS * PITCH;
const WIRES_PER_FAULT = 400;

const square = (gds, layer, x, y, side) => gds.box(layer, x - side / 2, y - side / 2, x + side / 2, y + side / 2);

/** Two rows of transistors between power rails. Contacts stand on the tracks, and gates between them. */
function drawLogicCell(gds, tracks, random) {
  for (const y of [0, ROW]) gds.box(METAL1, -PITCH / 2, y - 200, (tracks - 0.5) * PITCH, y + 200);
  for (const y of [PITCH, 4 * PITCH]) gds.box(ACTIVE, -110, y - 110, (tracks - 1) * PITCH + 110, y + PITCH + 110);
  for (let x = 0; x < tracks * PITCH; x += PITCH) {
    if (x > 0) gds.box(POLY, x - 325, 240, x - 175, ROW - 240);
    for (const track of [1 + random(2), 4 + random(2)]) square(gds, CONTACT, x, track * PITCH, 160);
    // A pin: wide at both ends, narrow between.
    const right = [120, 380, 120, 1120, 80, 1120, 80, 1880, 120, 1880, 120, 2620];
    const outline = [...right, ...right.map((value, i) => (i % 2 ? ROW - value : -value))];
    gds.polygon(
      METAL1,
      outline.map((value, i) => (i % 2 ? value : x + value)),
    );
  }
}

function drawVia(gds, cut, metals) {
  square(gds, cut, 0, 0, 160);
  for (const metal of metals) square(gds, metal, 0, 0, 240);
}

/** Wires of random length along every track. `ends` is called with the track and the two ends of each. */
function drawWires(gds, layer, tracks, random, ends) {
  const isUpright = layer === METAL2;
  for (let track = 0; track < tracks; track++) {
    for (
      let from = random(6), to;
      (to = from + 1 + random(random(8) === 0 ? 80 : 10)) < tracks;
      from = to + 1 + random(8)
    ) {
      const fault = random(2 * WIRES_PER_FAULT);
      const half = fault === 0 ? 60 : fault === 1 ? 320 : 80;
      const [across, along] = [track * PITCH, [from * PITCH, to * PITCH]];
      if (isUpright) gds.box(layer, across - half, along[0], across + half, along[1]);
      else gds.box(layer, along[0], across - half, along[1], across + half);
      ends(track, from, to);
    }
  }
}

/** Rows of cells from a small library, under wires that never repeat. */
export function routed(size) {
  const [gds, random] = [new GdsWriter(), seededRandom(1)];
  const tracks = ROW_TRACKS * Math.ceil(41 * Math.sqrt(size));
  const widths = Array.from({ length: 24 }, () => 2 + random(9));
  widths.forEach((width, i) => gds.cell(`LOGIC${i}`, () => drawLogicCell(gds, width, random)));
  gds.cell('VIA1', () => drawVia(gds, VIA1, [METAL1, METAL2]));
  gds.cell('VIA2', () => drawVia(gds, VIA2, [METAL2, METAL3]));
  gds.cell('ROUTED', () => {
    for (let row = 0, placed = 0; row < tracks / ROW_TRACKS; row++) {
      for (let track = 0, cell; track < tracks; track += widths[cell]) {
        // Every cell is placed once at least, or it would be a second top cell.
        cell = placed < widths.length ? placed++ : random(widths.length);
        gds.place(`LOGIC${cell}`, track * PITCH, (row + (row % 2)) * ROW, row % 2 === 1);
      }
    }
    drawWires(gds, METAL2, tracks, random, (x, ...ys) => {
      for (const y of ys) if (y % ROW_TRACKS !== 0) gds.place('VIA1', x * PITCH, y * PITCH);
    });
    drawWires(gds, METAL3, tracks, random, (y, ...xs) => xs.forEach((x) => gds.place('VIA2', x * PITCH, y * PITCH)));
  });
  return gds.finish();
}

/** Banks of one bit cell, with bit lines in the cell, word lines over the banks, and faults among those. */
export function memory(size) {
  const [gds, random] = [new GdsWriter(), seededRandom(2)];
  const bank = { columns: 32, rows: 16, dx: 3 * PITCH, dy: 2 * ROW };
  const banks = Math.ceil(32 * size);
  const columns = Math.ceil(Math.sqrt(2 * banks));
  const [dx, dy] = [bank.columns * bank.dx + 4 * PITCH, bank.rows * bank.dy + 2 * ROW];
  gds.cell('BIT', () => {
    drawLogicCell(gds, 3, random);
    for (const x of [0, 2 * PITCH]) gds.box(METAL2, x - 120, 0, x + 120, ROW);
    for (const x of [0, 2 * PITCH]) square(gds, VIA1, x, 2 * PITCH, 160);
  });
  gds.cell('PAIR', () => [false, true].forEach((mirrored) => gds.place('BIT', 0, ROW, mirrored)));
  gds.cell('BANK', () => {
    gds.array('PAIR', bank);
    for (let y = ROW / 2; y < bank.rows * bank.dy; y += ROW) gds.box(METAL3, 0, y - 80, bank.columns * bank.dx, y + 80);
  });
  gds.cell('MEMORY', () => {
    for (let i = 0; i < banks; i++) {
      const [x, y] = [dx * (i % columns), dy * Math.floor(i / columns)];
      gds.place('BANK', x, y);
      if (i % 4 !== 0) continue;
      const [left, bottom] = [x + bank.dx * random(bank.columns) + 220, y + ROW * random(2 * bank.rows)];
      gds.box(METAL2, left, bottom, left + 200, bottom + 1000);
    }
  });
  return gds.finish();
}

/** One polygon with 100,000 holes for each unit of size, over as many vias. One more via hangs over a hole. */
export function mesh(size) {
  const gds = new GdsWriter();
  const nodes = Math.ceil(Math.sqrt(1e5 * size)) + 1;
  gds.cell('NODE', () => {
    gds.box(METAL2, 0, 0, 1000, 400);
    gds.box(METAL2, 0, 0, 400, 1000);
    square(gds, VIA1, 200, 200, 160);
  });
  gds.cell('MESH', () => {
    gds.array('NODE', { columns: nodes, rows: nodes, dx: 1000, dy: 1000 });
    gds.box(METAL1, 0, 0, 1000 * nodes, 1000 * nodes);
    square(gds, VIA1, 1000 * (nodes >> 1) + 700, 1000 * (nodes >> 1) + 300, 160);
  });
  return gds.finish();
}
