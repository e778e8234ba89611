import { renderAnnotations } from '../../../src/report/formats/annotations';
import { many, placed, render, reportOf } from '../made-up';
import { sample } from './sample';

describe('Markdown', () => {
  test('has the verdict, the notes and every state', async () => {
    const text = await render('markdown', sample());
    expect(text).toContain('## ❌ Design rules. Failed: 3 new errors, 1 new warning, 1 known, 1 waived, 1 fixed');
    expect(text).toContain('| m1.space | 1 |  | 1 | 1 |  | m1.space must hold. |');
    expect(text).toContain('- A cell is missing');
    expect(text).toMatch(/<summary>1 fixed[^]*Was at \(3, 0\)[^]*<summary>1 known[^]*<summary>1 waived[^]*Agreed/);
    expect(await render('markdown', reportOf([]))).toContain('## ✅ Design rules. Passed: no violations');
  });

  test("keeps users' text as text", async () => {
    const text = await render('markdown', sample());
    expect(text).toContain(String.raw`&lt;b&gt;&amp;"'\|\*x\*\\ \]\]&gt;`);
    expect(text).not.toMatch(/<b>|@team|^::/m);
  });

  test('folds the copies of one fault', async () => {
    const report = reportOf([{ within: 1 }, { within: 2 }], [placed('INV', 0), placed('INV', 5)]);
    expect((await render('markdown', report)).match(/^.*The gap.*$/gm)).toEqual([
      expect.stringMatching(/TOP\/INV.* \| 2 \|$/),
    ]);
  });

  test.each([1, 90])('of %d huge reports fits a GitHub comment, and says what it leaves out', async (count) => {
    const gaps = many(600).map((gap, index) => ({ ...gap, rule: `rule.${index % 300}`, message: 'µ'.repeat(5000) }));
    const reports = Array.from({ length: count }, (_, index) => reportOf(gaps, [], `TOP${index}`));
    const text = await render('markdown', reports);
    expect(Buffer.byteLength(text)).toBeLessThan(65_536);
    expect(text).toMatch(count === 1 ? /Failed: 600 errors/ : /Failed in 90 of 90 top cells: 54,000 errors/);
    expect(text).toMatch(/This list holds [1-9]\d* of 600 violations/);
  });
});

describe('annotations', () => {
  test('are made for what stands, each on one line', () => {
    const lines = renderAnnotations([sample()]).trimEnd().split('\n');
    expect(lines.map((line) => line.split(' ')[0])).toEqual(['::error', '::error', '::error', '::warning', '::notice']);
    expect(lines[0]).toMatch(/^::error title=m1.space,file=gds\/my chip.gds,line=7::At \(1, 0\)/);
    expect(lines[1]).toContain('%3A%3Aerror%3A%3A');
  });

  test('are no more than GitHub shows, and spread over the rules', () => {
    const text = renderAnnotations([reportOf([...many(40), { rule: 'm1.width' }])]);
    expect(text.match(/^::error/gm)).toHaveLength(10);
    expect(text).toMatch(/title=m1.width[^]*::notice.*10 of 41 violations/);
  });
});
