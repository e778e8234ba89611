// Distance checks, edges and edge pairs in scripts. KLayout 0.30 gives the same results.
import { type Drawing, markersOf, runScript } from './run-script';

/** For each case its code, and its markers without their kind. */
function cases(drawing: Drawing, table: Record<string, [string, string[]]>) {
  let markers: Record<string, string[]>;
  const names = Object.keys(table);
  beforeAll(async () => {
    markers = await markersOf(Object.fromEntries(names.map((name, i) => [`case${i}`, table[name][0]])), drawing);
  });
  test.each(names)('%s', (name) => {
    const found = markers[`case${names.indexOf(name)}`].map((marker) => marker.replace(/^[\w-]+: /, ''));
    expect(found.sort()).toEqual([...table[name][1]].sort());
  });
}

describe('two boxes side by side', () => {
  cases(
    { '1/0': [[0, 0, 10, 10]], '2/0': [[13, 3, 20, 20]] },
    {
      euclidian: ['a.sep(b, 5.0)', ['(10,10;10,0)/(13,3;13,14)']],
      square: ['a.sep(b, 5.0, square)', ['(10,10;10,0)/(13,3;13,15)']],
      projection: ['a.sep(b, 5.0, projection)', ['(10,10;10,3)/(13,3;13,10)']],
      'whole edges': ['a.sep(b, 5.0, whole_edges)', ['(10,10;10,0)/(13,3;13,20)']],
      'at the limit': ['a.sep(b, 3000)', []],
      'a least projection that is reached': [
        'a.sep(b, 5.0, projection, projecting >= 7.0)',
        ['(10,10;10,3)/(13,3;13,10)'],
      ],
      'a greatest projection is left out': ['a.sep(b, 5.0, projection_limits(1.0..7.0))', []],
      'edges of both': ['a.edges.sep(b.edges, 5.0)', ['(10,10;10,0)/(13,3;13,14)']],
      'no notch': ['(a + b).notch(5.0)', []],
      polygons: ['a.sep(b, 5.0, projection).polygons(0.5)', ['(9.5,2.5;9.5,10.5;13.5,10.5;13.5,2.5)']],
      'second edges': ['a.sep(b, 5.0).second_edges', ['(13,3;13,14)']],
      'one edge of that length': ['a.sep(b, 5.0).with_length(11.0).first_edges', ['(10,10;10,0)']],
      'not both': ['a.sep(b, 5.0).with_length(11.0, both)', []],
      'by distance': ['a.sep(b, 5.0).without_distance(3.0)', []],
    },
  );
});

describe('a small box in a large one, and a bar between that and a third', () => {
  cases(
    {
      '1/0': [[0, 0, 10, 10]],
      '2/0': [[1, 4, 5, 6]],
      '3/0': [
        [11, -5, 12, 15],
        [13, 0, 20, 10],
      ],
    },
    {
      enclosing: ['a.enclosing(b, 2.0, projection)', ['(0,4;0,6)/(1,4;1,6)']],
      enclosed: ['b.enclosed(a, 2.0, projection)', ['(1,4;1,6)/(0,4;0,6)']],
      overlap: ['a.overlap(b, 5.5, projection, transparent)', ['(0,4;0,6)/(5,6;5,4)']],
      shielded: ['a.sep(c, 4.0, projection)', ['(10,10;10,0)/(11,0;11,10)']],
      transparent: [
        'a.sep(c, 4.0, projection, transparent)',
        ['(10,10;10,0)/(11,0;11,10)', '(10,10;10,0)/(13,0;13,10)'],
      ],
      'an allowed side': ['b.enclosed(a, 2.0, projection, one_side_allowed)', []],
      'another number of sides': ['b.enclosed(a, 2.0, projection, two_sides_allowed)', ['(1,4;1,6)/(0,4;0,6)']],
      'opposite errors': [
        'b.enclosed(a, 4.5, projection, only_opposite)',
        ['(1,6;5,6)/(1,10;5,10)', '(5,4;1,4)/(5,0;1,0)'],
      ],
      'the others': ['b.enclosed(a, 4.5, projection, not_opposite)', ['(1,4;1,6)/(0,4;0,6)']],
    },
  );
});

describe('shapes that touch', () => {
  cases(
    { '1/0': [[0, 0, 10, 10]], '2/0': [[10, 2, 20, 8]], '3/0': [[10, 10, 20, 20]] },
    {
      'along an edge': ['a.sep(b, 1.0)', ['(10,9;10,1)/(10,2;10,8)']],
      'unless that is allowed': ['a.sep(b, 1.0, without_touching_edges)', []],
      'at a corner': ['a.sep(c, 1.0)', ['(9,10;10,10)/(11,10;10,10)', '(10,10;10,9)/(10,10;10,11)']],
      'unless corners may': ['a.sep(c, 1.0, without_touching_corners)', []],
      'edges in both': ['a.edges & b.edges', ['(10,8;10,2)']],
      'edges that run against each other cancel': [
        '(a.edges | b.edges).with_angle(90).with_length(2.0)',
        ['(10,10;10,8)', '(10,2;10,0)'],
      ],
      'on the outline is not the inside part': ['a.edges.inside_part(b)', []],
      'but in the polygon': ['a.edges & b', ['(10,8;10,2)']],
      interacting: ['a.edges.interacting(c)', ['(0,10;10,10)', '(10,10;10,0)']],
      'with two': ['a.edges.interacting(b + c, 2)', ['(10,10;10,0)']],
      inside: ['b.edges.inside(a.edges)', ['(10,2;10,8)']],
      'not outside': ['a.edges.not_outside(b.edges)', ['(10,10;10,0)']],
      intersections: ['a.edges.intersections(c.edges)', ['(10,10;10,10)']],
      centers: ['a.edges.interacting(b).centers(2.0)', ['(10,6;10,4)']],
      'start segments': ['a.edges.interacting(b).start_segments(0, 0.3)', ['(10,10;10,7)']],
      extended: ['(a.edges & b).extended(begin: 1.0, out: 2.0, in: 3.0)', ['(7,2;7,9;12,9;12,2)']],
      joined: ['a.edges.interacting(c).extended(out: 1.0, joined: true)', ['(10,0;10,10;0,10;0,11;11,11;11,0)']],
    },
  );
});

describe('a triangle', () => {
  cases(
    { '1/0': [[0, 0, 0, 10, 10, 0]] },
    {
      'an angle has a sign': ['a.edges.with_angle(45)', []],
      'unless it is absolute': ['a.edges.with_angle(45, absolute)', ['(0,10;10,0)']],
      'a length is rounded': ['a.edges.with_length(14142)', ['(0,10;10,0)']],
      'acute corners are too narrow': ['a.width(1.0).edges.with_angle(ortho)', ['(0,8.586;0,10)', '(10,0;8.586,0)']],
      'but not below the angle limit': ['a.width(1.0, angle_limit(45))', []],
    },
  );
});

describe('two corners that are just too close', () => {
  cases(
    {
      '1/0': [
        [1, 1, 2, 2],
        [2.068, 2.072, 3, 3],
      ],
    },
    {
      'the slivers between them fall apart where they cross': [
        'a.interacting(a.space(0.1).polygons.not_interacting(a.with_bbox_max(1.0)))',
        ['(2.068,2.072;2.068,3;3,3;3,2.072)'],
      ],
    },
  );
});

describe('two short diagonal edges, a hair further apart than the limit', () => {
  cases(
    { '1/0': [[0, 0, 0, 0.055, 0.055, 0.055]], '2/0': [[1.769, -1.769, 1.824, -1.714, 1.824, -1.769]] },
    {
      'make no pair': ['a.sep(b, 2.5)', []],
      'but do at a limit above their distance': [
        'a.sep(b, 2.502, whole_edges)',
        ['(0.055,0.055;0,0)/(1.769,-1.769;1.824,-1.714)'],
      ],
    },
  );
});

describe('diagonal edges that cross between grid points', () => {
  cases(
    {
      '1/0': [
        [0, 0, 0.009, 0.009, 0.009, 0],
        [0, 0, 0, 0.007, 0.007, 0],
      ],
    },
    { 'end on the point below': ['a.edges.with_angle(45)', ['(0.003,0.003;0.009,0.009)']] },
  );
});

describe('a wire with a jog', () => {
  cases(
    {
      '1/0': [
        [0, 0.1, 1, 0.3],
        [0.9, 0, 2, 0.2],
      ],
    },
    {
      'the first edges are met first from the lowest corner': [
        'a.width(0.21, projection).with_length(0.5, nil).first_edges',
        ['(0.9,0.1;0,0.1)', '(1,0.2;2,0.2)'],
      ],
    },
  );
});

describe('a long wire with a jog, and a via near the jog', () => {
  const ends = 'a.edges.interacting(p.first_edges).interacting(p.second_edges).not(p.first_edges).not(p.second_edges)';
  cases(
    // prettier-ignore
    { '1/0': [[0, 0.1, 100, 0.3], [99.9, 0, 200, 0.2]], '2/0': [[0.05, 0.15, 0.15, 0.25], [99.85, 0.22, 99.95, 0.28]] },
    {
      'the order is that of a short one': [
        'a.width(0.21, projection).with_length(0.5, nil).first_edges',
        ['(99.9,0.1;0,0.1)', '(100,0.2;200,0.2)'],
      ],
      // The jog's upper step joins the second edge of one pair and the first of the other.
      'the steps count as ends': [
        `p = a.width(0.25).with_length(0.5, nil, both); b.edges.enclosed(${ends}, 0.06, projection).second_edges`,
        ['(0,0.15;0,0.25)', '(100,0.28;100,0.22)'],
      ],
      'so they do for the pairs of an expression': [
        `p = a.drc(width < 0.25).with_length(0.5, nil, both); b.edges.enclosed(${ends}, 0.06, projection).second_edges`,
        ['(0,0.15;0,0.25)', '(100,0.28;100,0.22)'],
      ],
    },
  );
});

describe('a plate with two holes, of which the lower has more corners', () => {
  cases(
    // prettier-ignore
    { '1/0': [[0, 0, 30, 30]], '2/0': [[5, 5, 10, 15], [3, 5, 5, 7], [11, 10, 15, 20]] },
    { 'has the other first': ['(a - b).width(1.5, projection).first_edges', ['(11,15;11,10)']] },
  );
});

describe('a tip that touches the middle of an edge', () => {
  // prettier-ignore
  const drawing = { '1/0': [[0, 0, 10, 10]], '2/0': [[10, 5, 7, 4, 7, 6]], '3/0': [[11, 0, 12, 10]] };
  cases(drawing, {
    'leaves it whole from inside': ['(a - b).sep(c, 1.5, projection)', ['(10,10;10,0)/(11,0;11,10)']],
  });
});

describe('a comb', () => {
  /** It has 12 edges and 4 for each tooth: a bar, a thin stub on top, and one on the left. */
  const comb = (teeth: number): Drawing => ({
    '1/0': [
      [0, 0, 100, 2],
      [3, 2, 3.1, 4],
      [-3, 1, 0, 1.2],
      ...Array.from({ length: teeth }, (_, i) => [10 + 2 * i, 2, 11 + 2 * i, 3]),
    ],
  });
  cases(comb(22), { 'of 100 edges is gone round': ['a.width(0.15, projection).first_edges', ['(3,2;3,4)']] });
  cases(comb(23), {
    'of more has the right edge first': ['a.width(0.15, projection).first_edges', ['(3.1,4;3.1,2)']],
    'has ends in any order': [
      'p = a.width(0.25, projection); a.edges.interacting(p.first_edges).interacting(p.second_edges).with_length(nil, 0.3)',
      ['(3,4;3.1,4)', '(-3,1;-3,1.2)'],
    ],
  });

  test.each(['width(0.25)', 'space(1.5)', 'edges.width(0.15)'])('has no first edges of %s', async (check) => {
    const run = runScript(`\ninput(1).${check}.first_edges.output("x")`, comb(23));
    await expect(run).rejects.toThrow(
      /rules\.drc:2: 'first_edges' is not supported for pairs whose order is an accident/,
    );
  });
});

describe('edges on the seams of shapes that abut', () => {
  const on = 'c.edges.with_length(4.0)';
  cases(
    // prettier-ignore
    {
      '1/0': [[0, 0, 5, 10], [5, 0, 10, 10], [0, 10, 10, 20], [4, 0, 6, 3]],
      '3/0': [[5, 1, 25, 5], [1, 10, 5, 30]],
    },
    {
      'are inside if horizontal, or under a third shape': [`${on}.inside_part(a)`, ['(5,1;5,3)', '(5,10;1,10)']],
      'are outside elsewhere': [`${on}.outside_part(a)`, ['(5,3;5,5)', '(25,5;25,1)', '(1,30;5,30)']],
      'are inside a merged layer': [`${on}.inside_part(a.merged)`, ['(5,1;5,5)', '(5,10;1,10)']],
    },
  );
});

test.each([
  ['input(1).width', "'width' needs a value"],
  ['input(1).sep(input(2).edges, 1.0)', "'separation' needs a layer of polygons"],
  ['input(1).edges.width(1.0, transparent)', 'no option shielded'],
  ['input(1).data.width_check(100, negative: true)', 'is not supported'],
])('%s ends the run', async (code, words) => {
  await expect(runScript(code)).rejects.toThrow(words);
});
