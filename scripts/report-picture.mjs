// Takes docs/images/report.png from the faulty example. Run it after a build, when the page's look has changed.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launchChromium, untilPainted } from './chromium.cjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('out', { recursive: true });
const html = resolve('out/picture.html');
const check = ['check', 'layouts/ring-oscillator-faulty.xml', '--rules', 'rules/example.json', '--html', html];
const { status, stderr } = spawnSync(process.execPath, ['dist/cli/main.js', ...check]);
if (status !== 1)
  throw new Error(`The faulty example should fail its check, but the exit status is ${status}. ${stderr}`);

const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 760 },
    deviceScaleFactor: 1.5,
    colorScheme: 'dark',
  });
  await page.goto(pathToFileURL(html).href);
  await untilPainted(page);
  await page.click('#list-tab');
  await page.locator('#list .entry', { hasText: 'met1.space' }).click();
  await page.keyboard.press('m');
  await page.locator('#list .entry', { hasText: 'poly.endcap' }).click();
  await untilPainted(page);
  await page.screenshot({ path: 'docs/images/report.png' });
} finally {
  await browser.close();
}
