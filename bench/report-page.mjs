// The HTML report in Chromium: its size, how soon it is usable, and its frames while it scrolls, pans and zooms.
//   node bench/report-page.mjs [LAYOUT... --rules DECK]
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium, launchChromium, NO_CHROMIUM, untilPainted } from '../scripts/chromium.cjs';
import { BENCH_DECK, runSweepdrc, saveLayout } from './support/contestants.mjs';
import { memory, routed } from './support/layouts.mjs';
import { readOptions, refuse } from './support/options.mjs';
import { printTable, seconds, whole } from './support/table.mjs';

const FRAMES = 120;

/** Runs in the page: does one step of a motion in each frame, and gives the times between the frames. */
async function frameTimes({ motion, frames }) {
  const { document, KeyboardEvent, requestAnimationFrame, WheelEvent } = globalThis;
  const canvas = document.getElementById('canvas');
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const middle = { clientX: left + width / 2, clientY: top + height / 2 };
  const step = {
    scroll: (frame) => (document.getElementById('list').scrollTop += frame < frames / 2 ? 150 : -150),
    zoom: (frame) =>
      canvas.dispatchEvent(new WheelEvent('wheel', { ...middle, deltaY: frame < frames * 0.75 ? -16 : 16 })),
    pan: (frame) => {
      const key = ['ArrowRight', 'ArrowUp', 'ArrowLeft', 'ArrowDown'][Math.floor(frame / 15) % 4];
      canvas.dispatchEvent(new KeyboardEvent('keydown', { key }));
    },
  }[motion];
  const times = [];
  let before = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    step(frame);
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times;
}

async function framesDuring(page, motion) {
  await untilPainted(page);
  const times = (await page.evaluate(frameTimes, { motion, frames: FRAMES })).sort((a, b) => a - b);
  return [0.5, 0.95, 1].map((share) => Math.round(times[Math.ceil(share * FRAMES) - 1])).join(' / ');
}

/** Unlike the time on the clock, it hardly depends on what else the machine does. */
async function rendererSeconds(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ cpuTime }) => cpuTime));
}

async function measure(browser, { name, file, deck }) {
  const html = saveLayout('report.html', '');
  const without = runSweepdrc('check', file, '--rules', deck);
  const withPage = runSweepdrc('check', file, '--rules', deck, '--html', html);

  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(120_000);
  await page.goto(pathToFileURL(html).href, { waitUntil: 'commit' });
  await untilPainted(page);
  const usable = await page.evaluate(() => performance.now() / 1000);
  const cpu = await rendererSeconds(browser);
  await page.click('#list-tab');
  await page.selectOption('#grouping', 'none');
  const frames = [];
  for (const motion of ['scroll', 'zoom', 'pan']) frames.push(await framesDuring(page, motion));
  await page.close();

  const size = `${(statSync(html).size / 1e6).toFixed(2)} MB`;
  const cost = seconds(Math.max(0, withPage.seconds - without.seconds));
  return [name, whole(withPage.output.violations.length), size, cost, seconds(usable), seconds(cpu), ...frames];
}

function casesOf({ words, rules, scale }) {
  if (words.length > 0 && !rules) refuse('Layouts need a deck: add --rules DECK.');
  if (words.length > 0) return words.map((file) => ({ name: basename(file), file, deck: rules }));
  return Object.entries({ routed, memory }).map(([family, generate]) => ({
    name: `${family} × ${Number((3 * scale).toPrecision(3))}`,
    file: saveLayout(`${family}.gds`, generate(3 * scale)),
    deck: BENCH_DECK,
  }));
}

if (findChromium()) {
  const cases = casesOf(readOptions());
  const browser = await launchChromium();
  const rows = [];
  try {
    for (const one of cases) rows.push(await measure(browser, one));
  } finally {
    await browser.close();
  }
  const header = [
    'layout',
    'violations',
    'page',
    'writing it',
    'usable after',
    'renderer CPU',
    'scrolling',
    'zooming',
    'panning',
  ];
  printTable(`The HTML report in Chromium ${browser.version()}, 1280 × 720, no GPU`, header, rows);
  console.log('\nUsable: the list is ready and the whole die is painted. Frames: median / 95 % / longest, in ms.');
} else {
  console.log(`Skipped. ${NO_CHROMIUM}`);
}
