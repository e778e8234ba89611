// Layers of edges and of edge pairs.
// Where edges of any direction cross, KLayout bends them to the grid, so most cases keep to multiples of 45 degrees.
const KINDS = ['orthogonal', 'diagonal'];
const exactly = (code) => ({ code, compare: 'elements' });
const orthogonal = (code) => ({ code, kinds: ['orthogonal'] });

const DOTS = '(b.edges.start_segments(0) + b.edges.end_segments(0)).merged';
const PAIRS = 'a.merged.separation(b.merged, 0.2, angle_limit(135))';
const FACING = 'a.merged.separation(b.merged, 0.2, projection, without_touching_edges)';
const PARTNERS = { polygons: 'b', edges: 'b.edges', dots: DOTS, 'raw polygons': 'b.raw' };

const cases = {};
for (const [name, other] of Object.entries(PARTNERS)) {
  for (const method of ['interacting', 'not_interacting', 'inside', 'not_inside', 'outside', 'not_outside']) {
    cases[`edges ${method} ${name}`] = exactly(`a.edges.${method}(${other})`);
    if (name !== 'dots') cases[`dots ${method} ${name}`] = exactly(`a.edges.start_segments(0).${method}(${other})`);
  }
  cases[`edges touching two ${name}`] = exactly(`a.edges.interacting(${other}, 2, 3)`);
  for (const operator of name.endsWith('polygons') ? ['&', '-'] : ['&', '-', '|', '^']) {
    // KLayout loses track of dots that lie on slanted edges.
    const code = `a.edges ${operator} ${other}`;
    cases[`edges ${operator} ${name}`] = name === 'dots' ? orthogonal(code) : code;
    cases[`dots ${operator} ${name}`] = orthogonal(`a.edges.start_segments(0) ${operator} ${other}`);
  }
}
for (const filter of [
  'length(0.1)',
  'length(0.06, 0.2)',
  'length(0.1..nil)',
  'angle(0)',
  'angle(-45, 45)',
  'angle(45, absolute)',
  'angle(ortho)',
  'angle(diagonal)',
  'angle(diagonal_only)',
]) {
  for (const word of ['with', 'without']) {
    cases[`edges ${word}_${filter}`] = exactly(`a.edges.${word}_${filter}`);
    cases[`pairs ${word}_${filter}`] = `${PAIRS}.${word}_${filter}`;
    cases[`pairs ${word}_${filter}, both`] = `${PAIRS}.${word}_${filter.replace(/\)$/, ', both)')}`;
  }
}
for (const filter of [
  'distance(0)',
  'distance(0.05, 0.15)',
  'area(0.001, 0.01)',
  'internal_angle(0)',
  'internal_angle(30, 91)',
]) {
  for (const word of ['with', 'without']) cases[`pairs ${word}_${filter}`] = `${PAIRS}.${word}_${filter}`;
}
for (const method of [
  'interacting(c)',
  'interacting(c, 2)',
  'interacting(c.edges)',
  'interacting(c.edges, 2, 3)',
  'inside(c)',
  'outside(c.sized(0.003))',
]) {
  cases[`pairs ${method}`] = orthogonal(`${FACING}.${method}`);
  cases[`pairs not_${method}`] = orthogonal(`${FACING}.not_${method}`);
}

const all = {
  ...cases,
  outline: 'a.edges',
  'raw outline': exactly('a.raw.edges'),
  merged: exactly('a.raw.edges.merged'),
  'merged of two layers': exactly('(a.edges + b.edges).merged'),
  'merged after a cut': exactly('(a.edges & b).merged'),
  'raw filter': exactly('a.raw.edges.raw.with_length(0.1, nil)'),
  inside_part: 'a.edges.inside_part(b.merged)',
  'inside_part of drawn shapes': '(a.edges + b.raw.edges).raw.inside_part(b.dup.clean)',
  'outside_part of drawn shapes': '(a.edges + b.raw.edges).raw.outside_part(b.dup.clean)',
  outside_part: 'a.edges.outside_part(b.merged)',
  intersections: exactly('a.edges.intersections(b.edges)'),
  in: exactly('a.edges.in((a - b).edges)'),
  not_in: exactly('a.edges.not_in((a - b).edges)'),
  'pull polygons': 'a.edges.with_length(nil, 0.1).pull_interacting(b)',
  'pull edges': 'a.edges.pull_interacting(b.edges)',
  centers: exactly('a.edges.centers(0.05, 0.5)'),
  'center dots': exactly('a.edges.centers(0)'),
  start_segments: exactly('a.edges.start_segments(0.05)'),
  end_segments: exactly('a.edges.end_segments(0.01, 0.5)'),
  extended: exactly('a.edges.extended(0.01, 0.02, 0.03, 0.04)'),
  'extended, merged': 'a.edges.extended(begin: 0.01, out: 0.03).merged',
  'extended, shortened': 'a.edges.extended(-0.02, -0.03, 0.03, -0.01).merged',
  'extended dots': exactly(`${DOTS}.extended(0.01, 0.02, 0.03, 0.04)`),
  'extended, joined': orthogonal(
    'a.sized(0.005).edges.outside_part(b.merged).extended(0.01, 0.02, 0.003, 0.004, joined)',
  ),
  extended_in: 'a.edges.extended_in(0.02)',
  extended_out: 'a.edges.extended_out(0.02)',
  'extents of edges': exactly('a.edges.extents(0.01, 0.02)'),
  first_edges: exactly(`${PAIRS}.first_edges`),
  second_edges: exactly(`${PAIRS}.second_edges`),
  'edges of pairs': exactly(`${PAIRS}.edges`),
  'line ends': `pairs = a.width(0.15).with_length(0.05, nil, both); one, other = pairs.first_edges, pairs.second_edges
    ends = a.edges.with_length(nil, 0.15).interacting(one).interacting(other).not(one).not(other)
    ends + b.edges.enclosed(ends, 0.3, projection).edges.moved(0, 20.0)`,
  'first edges of symmetric pairs': 'a.width(0.15).first_edges',
  'second edges of symmetric pairs': 'a.notch(0.15).with_length(0.05, nil).second_edges',
  polygons: exactly(`${PAIRS}.polygons`),
  'enlarged polygons': exactly(`${PAIRS}.polygons(0.004)`),
  'enlarged polygons, merged': 'a.separation(b, 0.2, projection).polygons(0.004).merged',
  'polygons of an enclosure': exactly('a.enclosing(b, 0.2).polygons(0.001)'),
  'extents of pairs': exactly(`${PAIRS}.extents(0.01)`),
  'pairs pull polygons': `${FACING}.pull_interacting(c)`,
};

export default {
  ...Object.fromEntries(
    Object.entries(all).map(([name, given]) => [
      name,
      { kinds: KINDS, ...(typeof given === 'string' ? { code: given } : given) },
    ]),
  ),
  'strips along drawn edges': exactly('a.raw.edges.raw.extended(0.01, 0.02, 0.03, 0.04)'),
  'drawn edges by angle': exactly('a.raw.edges.raw.with_angle(-30, 60)'),
  'drawn edges that meet': exactly('a.raw.edges.raw.interacting(b.raw.edges.raw)'),
};
