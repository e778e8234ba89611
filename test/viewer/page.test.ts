import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { renderAnswerHtml } from '../../src/report/html/answer-page';
import { renderHtml } from '../../src/report/html/page';
import { project, ROOT } from '../cli/run';
import { cleanReport, sampleReport, sampleSource, violation } from '../report/html/sample';
import { colorAt, describeInChromium, screenPoint, textOf, untilPainted } from './browser';

const WHITE = { red: 255, green: 255, blue: 255, shades: 1 };
const listedRules = (page: Page) => page.locator('#list .entry .rule').allTextContents();

describeInChromium('the HTML report', (open) => {
  let source: Awaited<ReturnType<typeof sampleSource>>;
  let html: string;
  beforeAll(async () => {
    source = await sampleSource();
    html = renderHtml(sampleReport(), source);
  });

  test('draws the layers hatched in their colours, with the markers, and switches them', async () => {
    const page = await open(html);
    const [met1, met2] = [await colorAt(page, 65, 40), await colorAt(page, 30, 40)];
    expect(met1.blue - met1.red).toBeGreaterThan(20);
    expect(met2.green - met2.blue).toBeGreaterThan(15);
    expect(met1.shades).toBe(2);
    expect(await colorAt(page, 80, 40)).toEqual(WHITE);
    const pin = await colorAt(page, 88.5, 22.5, 12);
    expect(pin.red - pin.blue).toBeGreaterThan(60);

    await page.mouse.move(...(await screenPoint(page, 65, 40)));
    expect(await textOf(page, '#under-pointer')).toBe('met1 in TOP');
    await page.getByRole('checkbox', { name: 'met1' }).uncheck();
    expect(await colorAt(page, 65, 40)).toEqual(WHITE);
    expect(await colorAt(page, 30, 40)).toEqual(met2);
  });

  test('choosing a violation flies to it, hides or dims other layers, marks its edges and explains it', async () => {
    const page = await open(html, { reducedMotion: 'no-preference' });
    const plain = await colorAt(page, 30, 40);
    await page.getByRole('link', { name: /^m1.space/ }).click();
    expect(await textOf(page, '#list')).toContain('m1.space 0.12 µm, needs 0.14 New PAIR at 0.5, 0 40 placements');
    await page.locator('#list .entry').click();
    const detail = await textOf(page, '#detail');
    expect(detail).toContain('Widen the gap by at least 0.02 µm: pull met1 back at A or B.');
    expect(detail).toContain('A B met1 in PAIR TOP ROW at 1, 1 PAIR at 0, 0');
    expect(detail).toContain('0.5, 0 to 0.62, 2 in PAIR');

    const edge = await colorAt(page, 1.5, 1.3, 2);
    expect(edge.red - edge.blue).toBeGreaterThan(80);
    expect((await colorAt(page, 1.56, 2, 4)).red).toBeLessThan((await colorAt(page, 1.56, 2.6, 4)).red - 20);
    expect((await colorAt(page, 1.25, 1.3)).red).toBeLessThan(220);
    expect(await colorAt(page, 0.7, 1.5)).toEqual(WHITE);
    await page.keyboard.press('l');
    const dimmed = await colorAt(page, 0.7, 1.5);
    expect(dimmed.red).toBeLessThan(255);
    expect(255 - dimmed.red).toBeLessThan((255 - plain.red) / 3);

    await page.keyboard.press('[');
    expect(await textOf(page, '.stepper')).toContain('40 of 40 placements');
    expect(page.url()).toMatch(/#v=40$/);
  });

  test('filters by search, rule, cell and severity, and steps by keyboard', async () => {
    const page = await open(html);
    await page.keyboard.press('/');
    await page.keyboard.type('FILLED lat');
    expect(await listedRules(page)).toEqual(['m1.density']);
    await page.fill('#search', 'nothing like it');
    expect(await textOf(page, '#list-empty')).toBe('Nothing fits these filters.');
    for (const [menu, label, rule] of [
      ['rule', 'm1.area (1)', 'm1.area'],
      ['cell', 'PAIR (40)', 'm1.space'],
      ['severity', 'Warning (1)', 'm2.grid'],
    ]) {
      await page.click('#clear-filters');
      await page.getByLabel(`Filter by ${menu}`).selectOption({ label });
      expect(await listedRules(page)).toEqual([rule]);
    }
    expect(await colorAt(page, 88.5, 22.5, 12)).toMatchObject({ blue: 255 });

    await page.click('#clear-filters');
    await page.selectOption('#grouping', 'none');
    await page.selectOption('#order', 'place');
    await page.focus('#list');
    const visited = [];
    for (const key of ['j', 'ArrowDown', 'j', 'k', 'End', 'j']) {
      await page.keyboard.press(key);
      visited.push(await textOf(page, '#detail-title'));
    }
    expect(visited).toEqual(['m1.density', 'm1.space', 'm1.area', 'm1.space', 'm1.antenna', 'm1.antenna']);
    await page.keyboard.press('Escape');
    expect(await page.isVisible('#detail')).toBe(false);
  });

  test('follows links, and shows nets, heat maps and how each violation stands', async () => {
    const page = await open(html, { hash: '#v=44' });
    expect(await textOf(page, '#detail')).toMatch(/812, limit 400.*Net clk, 2 shapes/);
    expect((await colorAt(page, 65, 40)).red).toBeLessThan(150);
    const follow = async (hash: string, shown: string) => {
      await page.evaluate((to) => (location.hash = to), hash);
      await page.getByText(shown).first().waitFor();
    };
    await follow('#v=7', '7 of 40 placements');
    await follow('#v=41', 'The baseline has it too');
    await follow('#v=45', 'Was at');
    await follow('#v=43', 'Waived until 2099-01-01: Filled later');
    await follow('#v=999', 'number 999, which is not on this page');

    await page.click('#summary-tab');
    await page.getByRole('link', { name: 'm1.density 10 to 85 %' }).click();
    expect(await textOf(page, '#heat-legend')).toBe('m1.density 10 % 85 %');
    expect((await colorAt(page, 5, 12)).green).toBeLessThan(100);
    expect((await colorAt(page, 95, 12)).green).toBeGreaterThan(220);
    await page.getByRole('link', { name: '0, 0 to 10, 10' }).click();
    await untilPainted(page);
    expect(await textOf(page, '#scale-text')).toBe('1 µm');
  });

  test('pans, zooms about the pointer, measures between edges, and opens a marker', async () => {
    const page = await open(html);
    const [x, y] = await screenPoint(page, 50, 35);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 40, y + 30, { steps: 2 });
    await page.mouse.up();
    await page.mouse.wheel(0, -200);
    await page.locator('#scale-text', { hasText: /^5 µm/ }).waitFor();
    const [movedX, movedY] = await screenPoint(page, 50, 35);
    expect(Math.hypot(movedX - (x - 40), movedY - (y + 30))).toBeLessThan(2);

    await page.keyboard.press('r');
    await page.mouse.click(...(await screenPoint(page, 40.2, 35)));
    await page.mouse.click(...(await screenPoint(page, 59.8, 35.2)));
    await untilPainted(page);
    expect(await textOf(page, '#ruler-text')).toBe('20 µm (Δx 20, Δy 0)');
    await page.keyboard.press('Escape');
    await page.keyboard.press('f');
    await page.mouse.click(...(await screenPoint(page, 40, 50)));
    expect(await textOf(page, '#detail-title')).toBe('m2.grid');
  });

  test('hands out a waiver for the ticked entries, once it has a reason', async () => {
    const page = await open(html, { hash: '#v=1' });
    for (const key of 'xjx') await page.keyboard.press(key);
    await page.getByRole('button', { name: 'Waive 2…' }).click();
    expect(await page.isDisabled('#waiver-save')).toBe(true);
    await page.keyboard.type('Agreed "just so"');
    await page.fill('#waiver-expires', '2099-12-31');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#waiver-save')]);
    expect(download.suggestedFilename()).toBe('sweepdrc-waivers.json');
    const given = { reason: 'Agreed "just so"', expires: '2099-12-31' };
    expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual({
      version: 1,
      waivers: [
        { rules: ['m1.space'], cells: ['PAIR'], ...given },
        { rules: ['m1.antenna'], region: [88, 22, 89, 23], ...given },
      ],
    });
    await page.selectOption('#waiver-kind', 'macro');
    expect(await page.inputValue('#waiver-text')).toContain('"cells": ["ROW"]');
  });

  test('keeps names as text, and its policy stops any other script', async () => {
    const name = `</script><img src=x onerror="document.title='hit'"><!--$&`;
    const owner = { cell: name, placement: 0, bbox: [1, 1, 2, 2] as [1, 1, 2, 2] };
    const { rules, layout, layers } = sampleReport();
    const report = sampleReport({
      layout: { ...layout, file: name, topCell: name },
      layers: [{ ...layers[0], name }],
      notes: [name],
      rules: [{ ...rules[0], id: name, description: name }],
      violations: [violation(name, owner.bbox, { message: name, owner })],
      fixed: [],
    });
    const page = await open(renderHtml(report, source), { hash: '#v=1' });
    for (const part of ['h1', '#summary', '#list', '#detail', '#layers', '#cell-filter']) {
      expect(await page.textContent(part)).toContain(name);
    }
    expect(await page.locator('img').count()).toBe(0);

    page.removeAllListeners('console');
    await expect(page.addScriptTag({ content: 'document.title = "hit"' })).rejects.toThrow(/Content Security Policy/);
    expect(await page.title()).toMatch(/^Failed/);
  });

  test('a long list has only the rows in view', async () => {
    const violations = Array.from({ length: 5000 }, (_, i) => violation('m1.area', [i / 50, 5, i / 50 + 1, 6]));
    const page = await open(renderHtml(sampleReport({ violations, fixed: [] }), source), { hash: '#v=4000' });
    expect(await page.locator('#list .entry').count()).toBeLessThan(30);
    expect(await textOf(page, '#list [aria-selected=true]')).toContain('at 79.98, 5');
  });

  test('a clean run has its picture, dark where the system is', async () => {
    const page = await open(renderHtml(cleanReport(), source), { colorScheme: 'dark' });
    expect(await textOf(page, '.verdict')).toContain('No violations');
    expect((await colorAt(page, 80, 40)).blue).toBeLessThan(20);
    expect((await colorAt(page, 65, 40)).blue).toBeGreaterThan(30);
    await page.click('#theme');
    expect(await colorAt(page, 80, 40)).toEqual(WHITE);
  });

  test('fits a phone, and names every control', async () => {
    const page = await open(html, { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
    await page.tap('#list-tab');
    await page.tap('#list .entry');
    await page.tap('#show-layers');
    for (const part of ['#canvas', '#detail', '#layers', '#theme']) {
      const { x = -1, y = -1, width = 0, height = 0 } = (await page.locator(part).boundingBox()) ?? {};
      expect([part, x >= 0 && y >= 0, x + width <= 360, y + height <= 700.5]).toEqual([part, true, true, true]);
    }
    const controls = (await page.locator('body').ariaSnapshot()).match(/- '?(button|checkbox|link|application).*/g);
    expect(controls?.length).toBeGreaterThan(15);
    expect(controls?.filter((control) => !/"\S/.test(control))).toEqual([]);
  });

  test('past the size limit shows real shapes near a violation, and the overview elsewhere', async () => {
    const page = await open(renderHtml(sampleReport(), source, { limits: { wholeLayout: 5 } }), { hash: '#v=1' });
    expect((await colorAt(page, 1.25, 1.3)).shades).toBe(2);
    await page.mouse.click(...(await screenPoint(page, 1.25, 1.3)));
    expect(await textOf(page, '#picked')).toContain('TOP › ROW › PAIR');
    await page.click('#close-picked');

    // Nothing is drawn here, but the page cannot know that.
    await page.evaluate(() => (location.hash = '#at=45,35'));
    await page.getByText('holds shapes only near the markers').waitFor();
    expect((await colorAt(page, 44, 34)).red).toBeLessThan(240);
    await page.mouse.click(...(await screenPoint(page, 44, 34)));
    expect(await textOf(page, '#picked')).toBe('This file does not hold the shapes here.');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
    await page.keyboard.press('f');
    const far = await colorAt(page, 65, 45);
    expect(far.shades).toBe(1);
    expect(far.blue - far.red).toBeGreaterThan(20);
  });

  test('without the layout still draws the violation, and without scripts gives the summary', async () => {
    const page = await open(renderHtml(sampleReport()), { hash: '#v=1' });
    expect(await textOf(page, '#stage-notice')).toContain('without the layout');
    expect((await colorAt(page, 1.5, 1.3, 2)).green).toBeLessThan(150);
    const still = await open(html, { javaScriptEnabled: false });
    expect(await textOf(still, 'body')).toMatch(/Failed.*41 new errors.*need scripts/);
  });

  test("shows a query's answer", async () => {
    const path = sampleReport().placements.slice(0, 3);
    const found = [
      { text: 'met1 box', rings: [[1, 1, 1.5, 1, 1.5, 3, 1, 3]], sides: [{ layer: '1/0', cell: 'PAIR', path }] },
    ];
    const questions = [{ text: 'met1 at 1.2, 2', answer: '1 shape', layers: ['1/0'], probe: [1.2, 2], found }];
    const page = await open(renderAnswerHtml({ file: 'sample.xml', layers: sampleReport().layers, questions }, source));
    expect(await textOf(page, '#summary')).toContain('met1 at 1.2, 2 1 shape');
    await page.keyboard.press('j');
    expect(await textOf(page, '#detail')).toContain('met1 in PAIR TOP ROW at 1, 1 PAIR at 0, 0');
    expect((await colorAt(page, 1.25, 1.3)).red).toBeLessThan((await colorAt(page, 1.85, 1.3)).red - 15);
  });

  test("the waiver from a real check's page makes that check pass", async () => {
    const folder = project();
    const check = [
      'check',
      join(ROOT, 'layouts/ring-oscillator-faulty.xml'),
      '--rules',
      join(ROOT, 'rules/example.json'),
    ];
    expect(folder.sweepdrc([...check, '--html', 'report.html']).status).toBe(1);
    const page = await open(folder.read('report.html'));
    await page.click('#list-tab');
    expect(await textOf(page, '#list')).toContain('17 placements');
    await page.click('#waive-listed');
    await page.keyboard.type('Agreed');
    folder.write({ 'waivers.json': await page.inputValue('#waiver-text') });
    const { status, stdout } = folder.sweepdrc([...check, '--waivers', 'waivers.json', '--json', '-']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).counts).toMatchObject({ total: 23, waived: 23 });
  });
});
