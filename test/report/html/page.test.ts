import { setViolations, violationsOf } from '../../../src/gate/lists';
import { isStillLazy } from '../../../src/support/lazy-property';
import { renderHtml } from '../../../src/report/html/page';
import { cleanReport, dataOf, PAIR_COPIES, sampleReport, sampleSource, violation } from './sample';

/** What shows without scripts. */
function textOf(page: string): string {
  const body = page.slice(page.indexOf('<body>'), page.indexOf('<script'));
  return body.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
}

const manyOf = (rule: string, count: number, more = {}) =>
  Array.from({ length: count }, (_, i) => violation(rule, [i, 0, i + 1, 1], more));

describe('the summary', () => {
  test('gives the verdict, the run and the notes without scripts', () => {
    const text = textOf(renderHtml(sampleReport()));
    for (const part of [
      'Failed',
      '41 new errors, 1 new warning',
      '6 rules ran · 1 had no shapes · 1 skipped',
      'Layout chips/sample.xml Top cell TOP',
      'Deck house Baseline main',
      '2026-03-04 05:06 UTC, in 1.5 s',
      'sweepdrc 1.2.3',
      'The cell RAM is not defined.',
      'm1.space 40 errors',
      'Hot spots 1 0, 0 to 10, 10 4 violations',
    ]) {
      expect(text).toContain(part);
    }
  });

  test('tells apart rules that ran, had no shapes and were skipped', () => {
    const text = textOf(renderHtml(cleanReport()));
    expect(text).toContain('Passed');
    expect(text).toContain('No violations');
    expect(text).toContain('Rules that ran and found nothing 6 m1.space');
    expect(text).toContain('Rules with no shapes to check 1 m3.width');
    expect(text).toContain('Rules that were skipped 1 seal needs --chip');
  });

  test('does not call a run clean whose violations are waived', () => {
    const violations = manyOf('m1.area', 2, { waived: { reason: 'Agreed' } });
    expect(textOf(renderHtml(sampleReport({ violations, baseline: undefined })))).toContain(
      'All violations are waived',
    );
  });
});

describe('the list', () => {
  test('folds repeats, and puts what stands first', () => {
    const { entries, topics } = dataOf(renderHtml(sampleReport()));
    expect(entries.map(({ topic, mark, count }) => [topics[topic].id, mark, count])).toEqual([
      ['m1.space', 'error', PAIR_COPIES],
      ['m1.antenna', 'error', 1],
      ['m2.grid', 'warning', 1],
      ['m1.area', 'known', 1],
      ['m1.density', 'waived', 1],
      ['m2.width', 'fixed', 1],
    ]);
  });

  test('past its cap keeps each rule, prefers what stands, spreads out and says so', () => {
    const violations = [
      ...manyOf('m1.space', 100, { waived: { reason: 'Agreed' } }),
      ...manyOf('m1.area', 1000),
      ...manyOf('m2.width', 2),
    ];
    const page = renderHtml(sampleReport({ violations, fixed: [] }), undefined, { limits: { findings: 12 } });
    const numbers = dataOf(page).entries.map(({ findings }) => findings[0].number);
    expect(numbers).toEqual([101, 201, 301, 401, 501, 601, 701, 801, 901, 1001, 1101, 1102]);
    expect(textOf(page)).toContain('This page holds 12 of 1,102');
    expect(textOf(page)).toContain('1,002 new errors');
  });

  test('past its cap drops placements before faults, and keeps their count and paths', () => {
    const { entries, placements } = dataOf(renderHtml(sampleReport(), undefined, { limits: { findings: 7 } }));
    expect(entries.map(({ findings }) => findings.length)).toEqual([2, 1, 1, 1, 1, 1]);
    expect(entries[0].count).toBe(PAIR_COPIES);
    expect(placements.map(({ cell }) => cell)).toEqual(['TOP', 'ROW', 'PAIR', 'PAIR']);
    expect(placements[entries[0].findings[1].sides[0].placement]).toMatchObject({ x: 50, parent: 1 });
  });

  test('shows an outline that is too large as its box, and says so', () => {
    const marker = { kind: 'polygon' as const, rings: [Array.from({ length: 200 }, (_, i) => i % 7)] };
    const report = sampleReport({ violations: [violation('m1.area', [0, 0, 6, 6], { marker })] });
    const page = renderHtml(report, undefined, { limits: { markerCoordinates: 100 } });
    expect(dataOf(page).entries[0].findings[0].marker).toEqual({ kind: 'polygon', rings: [[0, 0, 6, 0, 6, 6, 0, 6]] });
    expect(textOf(page)).toContain('1 large outline had to be simplified');
  });
});

test('the page is written without an array of all violations', () => {
  const report = sampleReport();
  setViolations(report, violationsOf(report));
  expect(dataOf(renderHtml(report)).entries).toHaveLength(6);
  expect(isStillLazy(report, 'violations')).toBe(true);
});

test('a heat map that does not fit is named', () => {
  const page = renderHtml(sampleReport(), undefined, { limits: { windows: 3 } });
  expect(textOf(page)).toContain('no heat map of m1.density');
  expect(page).not.toContain('#heat=');
});

describe('the embedded layout', () => {
  test('is the hierarchy, on the layers that have shapes', async () => {
    const { picture, layers } = dataOf(renderHtml(sampleReport(), await sampleSource()));
    expect(picture).toEqual({ cellNames: ['PAIR', 'ROW', 'TOP'], labels: {} });
    expect(layers.map(({ name, fill }) => [name, fill])).toEqual([
      ['met1', '#0000ff'],
      ['met2', '#00c000'],
    ]);
  });

  test('past its limit is the squares around the violations, and the page says so', async () => {
    const report = sampleReport({ violations: [violation('m1.area', [50, 10, 50.2, 10.2])], fixed: [] });
    const page = renderHtml(report, await sampleSource(), { limits: { wholeLayout: 5 } });
    expect(dataOf(page).picture?.reduced?.squares).toEqual([
      [40000, 0, 48000, 8000],
      [40000, 8000, 48000, 16000],
      [48000, 0, 56000, 8000],
      [48000, 8000, 56000, 16000],
    ]);
    expect(textOf(page)).toContain('more than the 5 that a page embeds');
    expect(textOf(page)).toContain('an overview and the surroundings of its markers');
  });

  test('says when not even all surroundings fit', async () => {
    const page = renderHtml(sampleReport(), await sampleSource(), { limits: { wholeLayout: 5, surroundings: 50 } });
    expect(textOf(page)).toContain('the surroundings of its first markers');
  });
});
