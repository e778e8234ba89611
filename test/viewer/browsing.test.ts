// What a designer does while working through the violations.
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import type { Box } from '../../src/page/data';
import { renderHtml } from '../../src/report/html/page';
import { sampleReport, sampleSource, violation } from '../report/html/sample';
import { colorAt, describeInChromium, screenPoint, textOf, untilPainted } from './browser';

const rowsOf = async (page: Page, selector: string) =>
  (await page.locator(`#list ${selector}`).allInnerTexts()).map((text) => text.replace(/\s+/g, ' '));

/** The texts that the canvas draws in one frame. */
async function textsOnCanvas(page: Page): Promise<string[]> {
  await untilPainted(page);
  return page.evaluate(async () => {
    const texts: string[] = [];
    const context = document.querySelector<HTMLCanvasElement>('#canvas')?.getContext('2d') as CanvasRenderingContext2D;
    context.fillText = (text) => void texts.push(text);
    document.getElementById('theme')?.click();
    await new Promise(requestAnimationFrame);
    return texts;
  });
}

async function goTo(page: Page, place: string) {
  await page.keyboard.press('g');
  await page.keyboard.insertText(place);
  await page.keyboard.press('Enter');
}

describeInChromium('browsing the report', (open) => {
  let source: Awaited<ReturnType<typeof sampleSource>>;
  beforeAll(async () => {
    source = await sampleSource();
    source.layout.cells[0].labels.set('1/5', [{ text: 'IN', x: 250, y: 1500 }]);
  });

  test('keeps marks over a reload, and tells when a later check finds a mended fault again', async () => {
    const page = await open(renderHtml(sampleReport(), source));
    for (const key of 'jmj') await page.keyboard.press(key);
    await page.reload();
    await untilPainted(page);
    expect(await textOf(page, '#progress-text')).toBe('2 visited and 1 mended, of 5.');
    expect(await rowsOf(page, '[data-progress=mended]')).toEqual([expect.stringMatching(/m1.space.*Mended/)]);
    await page.selectOption('#progress-filter', 'unvisited');
    expect(await rowsOf(page, '.branch b')).toEqual(['m2.grid', 'm1.area', 'm1.density', 'm2.width']);

    await open(renderHtml(sampleReport({ startedAt: '2026-03-05T00:00:00.000Z' }), source), { in: page, hash: '#v=1' });
    expect(await textOf(page, '#list [aria-selected=true]')).toContain('Still here');
    page.on('dialog', (dialog) => void dialog.accept());
    await page.click('#clear-marks');
    expect(await textOf(page, '#progress-text')).toBe('0 visited and 0 mended, of 5.');
  });

  test('has a tree by rule and by cell, and sorts by the measured value', async () => {
    const violations = Array.from({ length: 40 }, (_, i) => {
      const bbox: Box = [i, 5, i + 1, 6];
      const owner = { cell: i % 4 === 0 ? 'PAIR' : 'ROW', placement: 0, bbox };
      return violation(i < 30 ? 'm1.space' : 'm1.area', bbox, { owner, measured: 1 + ((7 * i + 3) % 40), unit: 'µm' });
    });
    const page = await open(renderHtml(sampleReport({ violations, fixed: [] }), source));
    await page.click('#list-tab');
    expect(await rowsOf(page, '[role=treeitem]')).toEqual([
      'm1.space The demand of m1.space. 30',
      'm1.area The demand of m1.area. 10',
    ]);
    await page.click('#list .branch');
    expect(await rowsOf(page, '[aria-level="2"]')).toEqual(['ROW 22', 'PAIR 8']);
    await page.selectOption('#order', 'smallest');
    const values = async () => (await rowsOf(page, '.entry')).slice(0, 3).map((text) => /(\d+) µm/.exec(text)?.[1]);
    expect(await values()).toEqual(['1', '3', '4']);
    await page.selectOption('#order', 'largest');
    expect(await values()).toEqual(['40', '39', '38']);

    await page.selectOption('#grouping', 'cell');
    expect(await rowsOf(page, '[role=treeitem]')).toEqual(['ROW 30', 'PAIR 10']);
    await page.focus('#list');
    await page.keyboard.press('End');
    expect(await textOf(page, '#list [aria-selected=true]')).toMatch(/m1.area 16 µm PAIR/);
    await page.click('#fold-all');
    expect(await rowsOf(page, '[role=treeitem]')).toHaveLength(2);
  });

  test('goes to a coordinate, draws cells and labels, and names a clicked shape', async () => {
    const page = await open(renderHtml(sampleReport({ violations: [], fixed: [] }), source));
    await goTo(page, '(3.75, 2)');
    const [x, y] = await screenPoint(page, 3.75, 2);
    const canvas = (await page.locator('#canvas').boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    expect(Math.hypot(x - canvas.x - canvas.width / 2, y - canvas.y - canvas.height / 2)).toBeLessThan(2);
    await page.mouse.click(x, y);
    expect(await textOf(page, '#picked')).toBe('met1 1/0 in PAIR 0.5 × 2 µm, from 3.5, 1 to 4, 3 TOP › ROW › PAIR');
    expect(await textsOnCanvas(page)).toEqual(expect.arrayContaining(['ROW', 'PAIR', 'IN']));
    await page.keyboard.press('c');
    expect(await textsOnCanvas(page)).toEqual([]);

    await goTo(page, 'over there');
    expect(await page.$eval('#go-to', (field: HTMLInputElement) => field.validationMessage)).toContain('x and y');
  });

  test("shows only a rule's layers, in colours that differ, and fits a pinhole", async () => {
    const { rules } = sampleReport();
    const report = sampleReport({
      layers: ['1/0', '2/0'].map((layer) => ({ layer, name: layer, color: '#0000ff' })),
      rules: [rules[0], { ...rules[1], layers: ['1/0', '2/0'], source: { file: 'pdk/metal.drc', line: 12 } }],
      violations: [violation('m1.space', [65, 40, 65.01, 40.01]), violation('m1.area', [20, 22, 70, 48])],
      fixed: [],
    });
    const page = await open(renderHtml(report, source), { hash: '#v=1' });
    const [[left], [right]] = [await screenPoint(page, 65, 40), await screenPoint(page, 65.01, 40)];
    expect(right - left).toBeGreaterThan(40);
    expect(await page.locator('#layer-list :checked ~ .clip').allInnerTexts()).toEqual(['1/0']);

    await page.keyboard.press('j');
    expect(await textOf(page, '#detail')).toContain('metal.drc:12');
    const [first, second] = [await colorAt(page, 80, 25), await colorAt(page, 15, 35)];
    expect(first.blue - first.red).toBeGreaterThan(20);
    expect(second.red - second.blue).toBeGreaterThan(10);
  });

  test('lights up the net of a distance, and keeps earlier waivers in the file that it saves', async () => {
    const [first] = sampleReport().violations;
    const net = { name: 'VDD', boxes: [[60, 20, 90, 30] as Box] };
    const earlier = { rules: ['seal'], cells: ['RING'], reason: 'Earlier' };
    const waivers = [{ ...earlier, file: 'ci/ours.json', status: 'idle' as const, violations: 0 }];
    const page = await open(renderHtml(sampleReport({ violations: [{ ...first, net }], waivers }), source), {
      hash: '#v=1',
    });
    expect(await textOf(page, '#scale-text')).toBe('0.5 µm');
    await page.click('#show-net');
    expect((await colorAt(page, 80, 25)).red).toBeLessThan((await colorAt(page, 65, 35)).red - 50);

    await page.click('#waive-chosen');
    await page.keyboard.insertText('Later');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#waiver-save')]);
    expect(download.suggestedFilename()).toBe('ours.json');
    const saved = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(saved.waivers).toEqual([earlier, { rules: ['m1.space'], cells: ['PAIR'], reason: 'Later' }]);
  });
});
