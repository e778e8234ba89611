// Opens pages from disk in Chromium. A test fails on any console message, page error or request.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { findChromium, launchChromium, NO_CHROMIUM, untilPainted } from '../../scripts/chromium.cjs';
import { folderWith } from '../support/folder';

export { untilPainted };

/** `in` is a tab to open it in, which keeps what earlier pages have stored. */
export type Open = (html: string, options?: BrowserContextOptions & { hash?: string; in?: Page }) => Promise<Page>;

export function describeInChromium(name: string, define: (open: Open) => void): void {
  if (!findChromium() && process.env.REQUIRE_CHROMIUM !== '1') {
    process.stderr.write(`Skipped the browser tests of ${name}. ${NO_CHROMIUM}\n`);
    describe.skip(name, () => define(() => Promise.reject(new Error(NO_CHROMIUM))));
    return;
  }
  describe(name, () => {
    const folder = folderWith();
    let browser: Browser | undefined;
    let complaints: string[] = [];
    let pages = 0;
    beforeAll(async () => (browser = await launchChromium()));
    afterEach(async () => {
      await Promise.all(browser?.contexts().map((context) => context.close()) ?? []);
      const seen = complaints;
      complaints = [];
      expect(seen).toEqual([]);
    });
    afterAll(() => browser?.close());

    define(async (html, { hash = '', in: tab, ...options } = {}) => {
      const file = join(folder, `${pages++}.html`);
      const url = pathToFileURL(file).href;
      writeFileSync(file, html);
      const page =
        tab ??
        (await (browser as Browser).newPage({
          viewport: { width: 1280, height: 720 },
          reducedMotion: 'reduce',
          ...options,
        }));
      page.setDefaultTimeout(30_000);
      page.on('console', (message) => complaints.push(message.text()));
      page.on('pageerror', (error) => complaints.push(String(error)));
      page.removeAllListeners('request');
      page.on('request', (request) => request.url() === url || complaints.push(`requested ${request.url()}`));
      await page.goto(url + hash);
      if (options.javaScriptEnabled !== false) await untilPainted(page);
      return page;
    });
  });
}

export const textOf = async (page: Page, selector: string) => (await page.innerText(selector)).replace(/\s+/g, ' ');

/** Where on the screen a point of the layout is, worked out from the coordinates that the page shows. */
export async function screenPoint(page: Page, x: number, y: number): Promise<[number, number]> {
  await untilPainted(page);
  const box = (await page.locator('#canvas').boundingBox()) ?? { x: 0, y: 0 };
  const [left, top, span] = [Math.ceil(box.x) + 20, Math.ceil(box.y) + 70, 180];
  const readAt = async (offset: number) => {
    await page.mouse.move(left + offset, top + offset);
    return (await page.textContent('#coordinates'))?.split(',').map(parseFloat) ?? [];
  };
  const [[x1, y1], [x2, y2]] = [await readAt(0), await readAt(span)];
  return [left + ((x - x1) * span) / (x2 - x1), top + ((y - y1) * span) / (y2 - y1)];
}

/** The mean colour of the canvas in a small square around a point of the layout. */
export async function colorAt(page: Page, x: number, y: number, side = 8) {
  const at = await screenPoint(page, x, y);
  const data = await page.$eval(
    '#canvas',
    (canvas: HTMLCanvasElement, [screenX, screenY, size]) => {
      const { left, top } = canvas.getBoundingClientRect();
      const copy = new OffscreenCanvas(size, size).getContext('2d') as OffscreenCanvasRenderingContext2D;
      copy.drawImage(canvas, Math.round(left - screenX + size / 2), Math.round(top - screenY + size / 2));
      return [...copy.getImageData(0, 0, size, size).data];
    },
    [...at, side],
  );
  const [red, green, blue] = [0, 1, 2].map((channel) => data.filter((_, i) => i % 4 === channel));
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  return { red: mean(red), green: mean(green), blue: mean(blue), shades: new Set(red).size };
}
