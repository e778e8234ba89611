import { createColors } from 'picocolors';
import { ProgressBar } from '../../src/cli/progress';
import { styleOf } from '../../src/cli/terminal';

test('the bar appears only on a long run, fits the line and leaves no trace', () => {
  jest.useFakeTimers();
  const frames: string[] = [];
  const bar = new ProgressBar({ columns: 41, write: (text) => frames.push(text) }, createColors(false));
  bar.show({ phase: 'sweeping '.repeat(9), done: 1, total: 2 });
  jest.advanceTimersByTime(400);
  expect(frames).toEqual([]);
  jest.advanceTimersByTime(100);
  bar.stop();
  jest.advanceTimersByTime(1000);
  expect(frames).toEqual(['\r\x1b[K━━━━━─────  50 %  0.5 s  sweeping sweepi', '\r\x1b[K']);
});

test.each([
  [true, {}, true],
  [false, { CI: 'true' }, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [true, { FORCE_COLOR: '0' }, false],
])('terminal %s with %j has colour: %s', (isTTY, env, hasColor) => {
  expect(styleOf({ isTTY }, env).colors.isColorSupported).toBe(hasColor);
});

test('the time left follows from the pace of the present phase', () => {
  jest.useFakeTimers();
  const frames: string[] = [];
  const bar = new ProgressBar({ write: (text) => frames.push(text) }, createColors(false));
  bar.show({ phase: 'Checking', done: 0, total: 100 });
  jest.advanceTimersByTime(4000);
  bar.show({ phase: 'Checking', done: 10, total: 100 });
  jest.advanceTimersByTime(1000);
  expect(frames.at(-1)).toContain('10 %  5.0 s, 35 s left  Checking');
  bar.show({ phase: 'Joining', done: 1, total: 100 });
  jest.advanceTimersByTime(100);
  expect(frames.at(-1)).not.toContain('left');
  bar.stop();
});
