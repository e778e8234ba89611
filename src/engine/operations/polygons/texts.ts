import type { EdgeSet } from '../../../geometry/edges/edge-set';
import { edgesBetween } from '../../../geometry/elements/placement';
import { boxRing } from '../../../geometry/elements/ring-corners';
import type { Texts } from '../../../geometry/lists/texts';
import { edgeAround } from '../../../geometry/polygons/locate';
import type { Region } from '../../../geometry/region/region';
import { globMatcher } from '../../../support/matching/glob';
import type { OperationOf } from './common';

type TextChoice = Parameters<OperationOf<'textsMatching'>['apply']>[0];

function pick({ strings, points }: Texts, keeps: (string: string, x: number, y: number) => boolean): Texts {
  const flags = strings.map((string, text) => keeps(string, points[2 * text], points[2 * text + 1]));
  return { strings: strings.filter((_, text) => flags[text]), points: points.filter((_, at) => flags[at >> 1]) };
}

export function dotsOf({ points }: Texts): EdgeSet {
  return edgesBetween(Int32Array.from({ length: 2 * points.length }, (_, at) => points[2 * (at >> 2) + (at & 1)]));
}

export function textTest({ pattern, literal, invert }: TextChoice): (string: string) => boolean {
  const fits = literal ? (string: string): boolean => string === pattern : globMatcher(pattern);
  return (string) => fits(string) !== invert;
}

export const textsMatching: OperationOf<'textsMatching'> = {
  apply: (node, [texts]) => pick(texts as Texts, textTest(node)),
  tiled: () => ({ reach: 0 }),
};

export const textsWithin: OperationOf<'textsWithin'> = {
  apply: ({ invert }, [texts, region]) =>
    pick(texts as Texts, (_, x, y) => edgeAround(region as Region, x, y) >= 0 !== invert),
  needs: ({ invert }) => (invert ? [0] : [0, 1]),
  passes: ({ invert }, isEmpty) => (invert && isEmpty[1] ? 0 : undefined),
  tiled: () => ({ reach: 1 }),
};

export const textMarks: OperationOf<'textMarks'> = {
  apply({ grow, kind }, [texts], { grid }) {
    if (kind === 'edges') return dotsOf(texts as Texts);
    const { strings, points } = texts as Texts;
    const [dx, dy] = grow.map((by) => grid.wholeUnits(by));
    const boxAround = (x: number, y: number): number[][] => [boxRing(x - dx, y - dy, x + dx, y + dy)];
    return { polygons: dx < 0 || dy < 0 ? [] : strings.map((_, i) => boxAround(points[2 * i], points[2 * i + 1])) };
  },
  tiled: ({ grow }, grid) => ({ reach: 1 + grid.wholeUnits(Math.max(0, ...grow)) }),
};
