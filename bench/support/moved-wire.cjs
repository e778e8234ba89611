// Loaded before dist/cli/start.js. It reports processor time on descriptor 3, and with MOVE_WIRE it edits the layout
// as it is read, which spares the benchmark a writer for each format.
const { writeSync } = require('node:fs');
const { dirname, join } = require('node:path');

/** In database units: a fault, and as a rule still on the grid. */
const SHIFT = 100;
const LEAST_ASPECT = 50;

/** Moves a long thin box sideways: the middle one of those in the top cell, or else in the cell nearest to it. */
function moveWire({ cells }) {
  for (const { shapes } of cells.toReversed()) {
    const wires = [];
    for (const { boxes } of shapes.values()) {
      for (let at = 0; at < boxes.length; at += 4) {
        const aspect = (boxes[at + 2] - boxes[at]) / (boxes[at + 3] - boxes[at + 1]);
        if (aspect > LEAST_ASPECT || aspect < 1 / LEAST_ASPECT) wires.push({ boxes, side: at + Number(aspect > 1) });
      }
    }
    if (wires.length === 0) continue;
    const { boxes, side } = wires[wires.length >> 1];
    boxes[side] += SHIFT;
    boxes[side + 2] += SHIFT;
    return;
  }
  throw new Error('The layout has no wire to move.');
}

if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => writeSync(3, String((process.cpuUsage().user + process.cpuUsage().system) / 1e6)));
  const file = join(dirname(process.argv[1]), '..', 'layout', 'read.js');
  const reader = require(file);
  const readLayout = async (...args) => {
    const layout = await reader.readLayout(...args);
    if (process.env.MOVE_WIRE) moveWire(layout);
    return layout;
  };
  require.cache[file].exports = { ...reader, readLayout };
}
