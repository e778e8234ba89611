// The distance checks, pair for pair. KLayout's `space` looks at unmerged shapes too, so the layers are merged first.
const METRICS = ['euclidian', 'square', 'projection'];
const ORTHOGONAL = ['orthogonal'];

const within = ['width', 'space', 'notch', 'isolated'].map((check) => [
  check,
  (options) => `a.merged.${check}(${options})`,
]);
const between = ['separation', 'overlap', 'enclosing', 'enclosed'].map((check) => [
  check,
  (options) => `a.merged.${check}(b.merged, ${options})`,
]);

const OPTIONS = [
  ...METRICS,
  'transparent',
  'whole_edges',
  'angle_limit(135)',
  'projection, angle_limit(180), without_touching_corners',
  'without_touching_edges',
  'projecting >= 0.1',
  'projection, projection_limits(0.04, 0.2)',
];

const FILTERS = [
  'only_opposite',
  'not_opposite',
  'projection, not_opposite',
  'projection, one_side_allowed',
  'two_sides_allowed',
  'one_side_allowed, two_opposite_sides_allowed, three_sides_allowed',
];

const cases = {};
for (const [check, code] of [...within, ...between]) {
  for (const options of OPTIONS) cases[`${check}, ${options}`] = code(`0.15, ${options}`);
}
for (const options of FILTERS) {
  cases[`separation, ${options}`] = { code: `a.merged.separation(b.merged, 0.4, ${options})`, kinds: ORTHOGONAL };
  cases[`enclosed, ${options}`] = { code: `(a & b).enclosed(b.merged, 0.2, ${options})`, kinds: ORTHOGONAL };
  cases[`isolated, ${options}`] = { code: `a.merged.isolated(0.4, ${options}).first_edges`, kinds: ORTHOGONAL };
}
for (const metric of METRICS) {
  // Which of two edges of one layer is the first is an accident of KLayout's order.
  cases[`width of edges, ${metric}`] = `a.edges.width(0.15, ${metric}).edges.raw.extended_in(0.01)`;
  cases[`space of edges, ${metric}`] = `a.edges.space(0.15, ${metric}, angle_limit(135)).polygons(0.005)`;
  for (const [check] of between) cases[`${check} of edges, ${metric}`] = `a.edges.${check}(b.edges, 0.15, ${metric})`;
}

const all = {
  ...cases,
  'raw width': 'a.raw.width(0.15).polygons(0.005)',
  'raw space': 'a.raw.space(0.15).polygons(0.005)',
  'raw separation': 'a.raw.separation(b.raw, 0.15).polygons(0.005)',
  'separation of drawn shapes': 'a.separation(b, 0.15)',
  'enclosing of drawn shapes': 'a.enclosing(b, 0.15)',
  'width with corners apart': { code: 'a.data.min_coherence = true; a.width(0.15)', kinds: ORTHOGONAL },
  'isolated with corners apart': { code: 'a.data.min_coherence = true; a.isolated(0.15)', kinds: ORTHOGONAL },
  'width of a boolean': { code: '(a - b).width(0.1)', kinds: ORTHOGONAL },
  'notch of a boolean': { code: '(a ^ b).notch(0.1)', kinds: ORTHOGONAL },
  'a layer against its part': 'a.separation(a.sized(-0.05).sized(0.05), 0.15, without_touching_edges)',
  'global form': 'separation(a.merged, b.merged, 0.15, projection)',
};

// Where edges of any direction cross, KLayout bends them to the grid, and a pair near the limit may come or go.
export default Object.fromEntries(
  Object.entries(all).map(([name, given]) => [
    name,
    typeof given === 'string' ? { code: given, kinds: ['orthogonal', 'diagonal'] } : given,
  ]),
);
