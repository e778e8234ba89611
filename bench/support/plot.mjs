// Time and memory against size, as one SVG with logarithmic axes.
const PANEL = { width: 330, height: 240, top: 40, left: 60, gap: 90 };
const COLOURS = ['#0072b2', '#d55e00', '#009e73'];
const PREFIXES = ['', ' k', ' M', ' G'];

const escaped = (words) => words.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const text = (x, y, words, anchor = 'middle') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped(words)}</text>`;
const gridLine = (x1, y1, x2, y2) => `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="#ddd"/>`;

/** From the power of ten under the values to that over them. */
function axis(values, start, length) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  return {
    ticks: Array.from({ length: high - low + 1 }, (_, i) => Number(`1e${low + i}`)),
    at: (value) => Math.round(start + (length * (Math.log10(value) - low)) / (high - low)),
  };
}

function shortCount(count) {
  const thousands = Math.floor(Math.log10(count) / 3);
  return `${count / 1000 ** thousands}${PREFIXES[thousands]}`;
}

function trace(points, { colour, isTheirs, isJoined }) {
  const line = `<polyline points="${points.join(' ')}" fill="none"${isTheirs ? ' stroke-dasharray="5 4"' : ''}/>`;
  const dots = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="4" fill="${isTheirs ? '#fff' : colour}"/>`);
  return `<g stroke="${colour}" stroke-width="2">${isJoined ? line : ''}${dots.join('')}</g>`;
}

function panel(series, left, title, valueOf) {
  const { width, height, top } = PANEL;
  const runs = series.flatMap((one) => one.runs);
  const x = axis(
    runs.map(({ shapes }) => shapes),
    left,
    width,
  );
  const y = axis(runs.map(valueOf), top + height, -height);
  return [
    text(left + width / 2, top - 16, title),
    text(left + width / 2, top + height + 38, 'shapes, each placement counted'),
    ...x.ticks.map(
      (tick) =>
        gridLine(x.at(tick), top, x.at(tick), top + height) + text(x.at(tick), top + height + 18, shortCount(tick)),
    ),
    ...y.ticks.map(
      (tick) =>
        gridLine(left, y.at(tick), left + width, y.at(tick)) + text(left - 8, y.at(tick) + 4, String(tick), 'end'),
    ),
    ...series.map((one) =>
      trace(
        one.runs.map((run) => [x.at(run.shapes), y.at(valueOf(run))]),
        one,
      ),
    ),
  ];
}

/** Each result is `{ family, ours, theirs? }`. The layouts of a family are joined by a line, but for "other". */
export function plotScaling(results) {
  const { width, height, top, left, gap } = PANEL;
  const families = [...new Set(results.map(({ family }) => family))];
  const series = families
    .flatMap((family, column) =>
      ['ours', 'theirs'].map((side, row) => ({
        name: `${side === 'ours' ? 'sweepdrc' : 'KLayout'}, ${family}`,
        legend: [left + 240 * column, top + height + 66 + 22 * row],
        colour: COLOURS[column],
        isTheirs: side === 'theirs',
        isJoined: family !== 'other',
        runs: results
          .filter((result) => result.family === family && result[side]?.seconds)
          .map((result) => ({ ...result[side], shapes: result.ours.shapes })),
      })),
    )
    .filter(({ runs }) => runs.length > 0);
  const size = `0 0 ${left + 2 * width + gap + 30} ${top + height + 106}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${size}" font-family="sans-serif" font-size="13" fill="#222">`,
    '<title>Time and peak memory of a check against the size of the layout</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panel(series, left, 'Time (s)', (run) => run.seconds),
    ...panel(series, left + width + gap, 'Peak memory (MiB)', (run) => run.bytes / 2 ** 20),
    ...series.map(
      ({ legend: [x, y], name, ...style }) =>
        trace(
          [
            [x, y],
            [x + 30, y],
          ],
          style,
        ) + text(x + 42, y + 4, name, 'start'),
    ),
    '</svg>\n',
  ].join('\n');
}
