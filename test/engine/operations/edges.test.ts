import fc from 'fast-check';
import type { Findings } from '../../../src/findings/model';
import { planOf } from '../../deck/support';
import { box, type Drawing, polygon } from '../../rules/drawing';
import {
  checkTiled,
  covers,
  drawAll,
  type Pixel,
  pixelsOf,
  type Rectangle,
  rectangles,
  tileSides,
  triangles,
} from '../tilings';

/** A deck that reports all of each layer, under its name. */
function showing(layers: Record<string, unknown>) {
  const rules = Object.entries(layers).map(([id, layer]) => ({ id, check: 'forbidden', layer }));
  return planOf({ layers: { A: '1/0', B: '2/0', E: { edges: 'A' }, F: { edges: 'B' } }, rules });
}

const edgesIn = ({ violations }: Findings, id: string): number[][] =>
  violations.flatMap(({ rule, marker }) => (rule === id && marker.kind === 'edge' ? [marker.edge] : [])).sort();

const RUNS = { numRuns: Number(process.env.RUNS ?? 25) };

/** A micrometre of outline, and the pixels on its two sides. */
interface Step {
  edge: number[];
  sides: [Pixel, Pixel];
}

function outlineOf(list: Rectangle[]): Step[] {
  return pixelsOf(list).flatMap(([x, y]) => {
    const steps: Step[] = [
      {
        edge: [x, y, x + 1, y],
        sides: [
          [x, y],
          [x, y - 1],
        ],
      },
      {
        edge: [x + 1, y, x + 1, y + 1],
        sides: [
          [x, y],
          [x + 1, y],
        ],
      },
      {
        edge: [x + 1, y + 1, x, y + 1],
        sides: [
          [x, y],
          [x, y + 1],
        ],
      },
      {
        edge: [x, y + 1, x, y],
        sides: [
          [x, y],
          [x - 1, y],
        ],
      },
    ];
    return steps.filter(({ sides }) => !covers(list, sides[1]));
  });
}

/** The longest edges that the steps make. */
function joined(steps: Step[]): number[][] {
  const all = new Set(steps.map(({ edge }) => edge.join()));
  return steps
    .flatMap(({ edge: [x1, y1, x2, y2] }) => {
      const [dx, dy] = [x2 - x1, y2 - y1];
      if (all.has([x1 - dx, y1 - dy, x1, y1].join())) return [];
      while (all.has([x2, y2, x2 + dx, y2 + dy].join())) [x2, y2] = [x2 + dx, y2 + dy];
      return [[x1, y1, x2, y2]];
    })
    .sort();
}

const lengthOf = ([x1, y1, x2, y2]: number[]) => Math.hypot(x2 - x1, y2 - y1);

const CUTS = {
  and: { and: ['E', 'F'] },
  not: { not: ['E', 'F'] },
  or: { or: ['E', 'F'] },
  xor: { xor: ['E', 'F'] },
  inOrOn: { and: ['E', 'B'] },
  out: { not: ['E', 'B'] },
  in: { insidePart: ['E', 'B'] },
  outOrOn: { outsidePart: ['E', 'B'] },
  all: 'E',
  short: { select: 'E', where: { length: { max: 3 } } },
  notLongUpright: { select: { not: ['E', 'B'] }, unless: { length: { above: 2 }, angle: 90 } },
};

describe('edge operations', () => {
  const plan = showing(CUTS);

  /** A slanted shape, too far away to meet another, sends its tile down the general path. */
  const chamfer = fc.constantFrom<Drawing>([], polygon('B', 14, 0, 15, 0, 15, 1));

  test('equal brute force on a coarse grid, in any tiling', async () => {
    const layouts = [rectangles(7, 5, 5), rectangles(7, 5, 5), chamfer, tileSides] as const;
    const property = fc.asyncProperty(...layouts, async (a, b, far, tileSide) => {
      const found = await checkTiled(plan, [drawAll('A', a), drawAll('B', b), far], tileSide);
      const bySides = (own: Rectangle[], other: Rectangle[], ...counts: number[]) =>
        outlineOf(own).filter(({ sides }) => counts.includes(sides.filter((side) => covers(other, side)).length));
      const expected = {
        and: joined(bySides(a, b, 1)),
        not: joined(bySides(a, b, 0, 2)),
        or: joined([...outlineOf(a), ...bySides(b, a, 0, 2)]),
        xor: joined([...bySides(a, b, 0, 2), ...bySides(b, a, 0, 2)]),
        inOrOn: joined(bySides(a, b, 1, 2)),
        out: joined(bySides(a, b, 0)),
        in: joined(bySides(a, b, 2)),
        outOrOn: joined(bySides(a, b, 0, 1)),
        all: joined(outlineOf(a)),
        short: joined(outlineOf(a)).filter((edge) => lengthOf(edge) <= 3),
        notLongUpright: joined(bySides(a, b, 0)).filter((edge) => lengthOf(edge) <= 2 || edge[0] !== edge[2]),
      };
      const actual = Object.keys(CUTS).map((id) => [id, edgesIn(found, id).filter(([x]) => x < 14)]);
      expect(Object.fromEntries(actual)).toEqual(expected);
    });
    await fc.assert(property, RUNS);
  });

  test('lose no length of slanted edges, in any tiling', async () => {
    const property = fc.asyncProperty(triangles('A', 8, 3), triangles('B', 8, 3), tileSides, async (a, b, tileSide) => {
      const found = await checkTiled(plan, [a, b], tileSide);
      const total = (...ids: string[]) =>
        ids.flatMap((id) => edgesIn(found, id)).reduce((sum, edge) => sum + lengthOf(edge), 0);
      for (const parts of [
        ['and', 'not'],
        ['in', 'outOrOn'],
        ['inOrOn', 'out'],
        ['in', 'and', 'out'],
      ]) {
        expect(total(...parts)).toBeCloseTo(total('all'), 2);
      }
    });
    await fc.assert(property, RUNS);
  });

  test('cut a slanted edge where it enters a box and where it leaves another edge', async () => {
    const triangle = polygon('A', 0, 0, 9, 0, 9, 3);
    expect(edgesIn(await checkTiled(plan, [triangle, box('B', 3, 0.5, 6, 5)]), 'in')).toEqual([[6, 2, 3, 1]]);
    expect(edgesIn(await checkTiled(plan, [triangle, polygon('B', 3, 1, 12, 4, 3, 4)]), 'and')).toEqual([[9, 3, 3, 1]]);
  });
});

describe('select', () => {
  test.each([
    [{ length: 5 }, [5]],
    [{ length: 4.999 }, []],
    [{ length: { above: 4, below: 5.001 } }, [5]],
    [{ length: { min: 4, below: 5 } }, [4]],
    [{ angle: 0 }, [4]],
    [{ angle: { above: 0, below: 90 } }, [5]],
    [{ angle: { min: 36.87 } }, [3]],
    [{ angle: { min: 36.86 }, length: { min: 3.001 } }, [5]],
  ])('%j of a triangle with the sides 3, 4 and 5', async (where, lengths) => {
    const found = await checkTiled(showing({ r: { select: 'E', where } }), polygon('A', 0, 0, 4, 0, 0, 3), 1700);
    expect(edgesIn(found, 'r').map(lengthOf)).toEqual(lengths);
  });
});

describe('extend', () => {
  const boxesOf = async (layer: unknown, drawing: Drawing) =>
    (await checkTiled(showing({ r: layer }), drawing, 1700)).violations.map(({ bbox }) => bbox);

  test('reaches inward, outward and past the ends', async () => {
    const layer = { extend: { and: ['E', 'F'] }, inward: 1, outward: 2, ends: 0.5 };
    expect(await boxesOf(layer, [box('A', 0, 0, 4, 4), box('B', 4, 1, 5, 3)])).toEqual([[3, 0.5, 6, 3.5]]);
  });

  test('makes a turned rectangle of a slanted edge', async () => {
    const layer = { extend: { select: 'E', where: { length: 5 } }, outward: 5, ends: 5 };
    expect(await boxesOf(layer, polygon('A', 0, 0, 4, 0, 0, 3))).toEqual([[-4, -3, 11, 10]]);
  });

  test('with square ends is what growing adds', async () => {
    const plan = showing({ r: { xor: [{ size: 'A', by: 1 }, { or: ['A', { extend: 'E', outward: 1, ends: 1 }] }] } });
    const property = fc.asyncProperty(rectangles(9, 4, 5), tileSides, async (a, tileSide) => {
      expect((await checkTiled(plan, drawAll('A', a), tileSide)).violations).toEqual([]);
    });
    await fc.assert(property, RUNS);
  });

  test('does not depend on the tiling where edges are slanted', async () => {
    const plan = showing({ r: { extend: { not: ['E', 'B'] }, inward: 0.1, outward: 0.3, ends: 0.2 } });
    const property = fc.asyncProperty(triangles('A', 8, 2), triangles('B', 8, 2), tileSides, async (a, b, tileSide) => {
      await checkTiled(plan, [a, b], tileSide);
    });
    await fc.assert(property, RUNS);
  });
});

describe('pairs', () => {
  const gap = { pairs: 'separation', layer: 'A', other: 'B', below: 2, metric: 'projection' };
  const plan = showing({
    gap: { polygons: gap },
    first: { edges: gap, side: 'first' },
    second: { edges: gap, side: 'second' },
    both: { edges: gap },
  });

  test('give the gap and the edges on its sides', async () => {
    const found = await checkTiled(plan, [box('A', 0, 0, 1, 9), box('B', 2.999, 2, 4, 12)], 1700);
    expect(found.violations[0]).toMatchObject({ rule: 'gap', bbox: [1, 2, 2.999, 9] });
    expect(edgesIn(found, 'first')).toEqual([[1, 2, 1, 9]]);
    expect(edgesIn(found, 'second')).toEqual([[2.999, 9, 2.999, 2]]);
    expect(edgesIn(found, 'both')).toHaveLength(2);
  });

  test.each([3, 3.001])('are none from the limit on: %d', async (x) => {
    expect((await checkTiled(plan, [box('A', 0, 0, 1, 9), box('B', x, 2, 4, 12)])).violations).toEqual([]);
  });

  test('that share a stretch of edge give it once', async () => {
    const near = showing({ r: { edges: { ...gap, metric: 'euclidean' }, side: 'first' } });
    const found = await checkTiled(near, [box('A', 0, 0, 1, 9), box('B', 2, 0, 3, 4), box('B', 2, 5, 3, 9)], 1700);
    expect(edgesIn(found, 'r')).toEqual([[1, 0, 1, 9]]);
  });

  test('do not depend on the tiling, and their edges lie on the outline', async () => {
    const spaces = { pairs: 'space', layer: 'A', below: 1.5, between: 'differentPolygons' };
    const widths = { pairs: 'width', layer: 'A', below: 1.5 };
    const mixed = showing({
      gaps: { polygons: spaces },
      necks: { edges: widths },
      stray: { not: [{ edges: spaces }, 'E'] },
    });
    const property = fc.asyncProperty(
      rectangles(9, 4, 4),
      triangles('A', 9, 2),
      tileSides,
      async (a, more, tileSide) => {
        const strays = edgesIn(await checkTiled(mixed, [drawAll('A', a), more], tileSide), 'stray');
        expect(strays.filter((edge) => lengthOf(edge) > 0.0001)).toEqual([]);
      },
    );
    await fc.assert(property, RUNS);
  });
});
