// Starts an installed Chromium for the report's tests, its benchmark and its picture. Nothing is downloaded.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];
const OFFLINE = ['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

const NO_CHROMIUM = 'Chromium was not found. Install it, or set CHROMIUM to its path.';

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return (CHROMIUM ? [CHROMIUM] : [...onPath, ...USUAL_PLACES]).find((path) => existsSync(path));
}

function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  return require('playwright-core').chromium.launch({ executablePath, args: ['--disable-gpu', ...OFFLINE] });
}

/** Waits until the view has arrived and all of it is painted. */
function untilPainted(page) {
  return page.waitForSelector('#canvas[aria-busy=false]');
}

module.exports = { findChromium, launchChromium, NO_CHROMIUM, untilPainted };
