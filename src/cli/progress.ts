import type { Progress } from '../index';
import { describeTime, Pace } from './pace';
import type { Colors } from '../support/terminal-text';
import { printable } from '../support/words';

/** A shorter run shows no bar: it would only flicker. */
const DELAY_MILLISECONDS = 500;
const FRAME_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal that is drawn over again and again, and that leaves no trace. */
export class ProgressBar {
  private readonly startedAt = Date.now();
  private readonly timer = setInterval(() => this.draw(), FRAME_MILLISECONDS).unref();
  private drawnAt = 0;
  private isVisible = false;
  private progress?: Progress;
  private readonly pace = new Pace();

  constructor(
    private readonly stream: { write(text: string): unknown; columns?: number },
    private readonly colors: Colors,
  ) {}

  /** Draws as well as the timer does, which is silent while the main thread is busy. */
  show(progress: Progress): void {
    this.progress = progress;
    this.pace.follow(progress);
    this.draw();
  }

  clear(): void {
    if (this.isVisible) this.stream.write(ERASE_LINE);
    this.isVisible = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.progress = undefined;
    this.clear();
  }

  private draw(): void {
    const now = Date.now();
    if (!this.progress || now - this.startedAt < DELAY_MILLISECONDS || now - this.drawnAt < FRAME_MILLISECONDS / 2)
      return;
    const { phase, done, total } = this.progress;
    // A line that wraps could not be erased.
    const room = (this.stream.columns || 80) - 1;
    const width = total > 0 ? Math.min(BAR_WIDTH, room >> 2) : 0;
    const share = total > 0 ? Math.min(1, done / total) : 0;
    const filled = Math.floor(share * width);
    const percent = total > 0 ? ` ${String(Math.floor(100 * share)).padStart(3)} %  ` : '';
    const left = this.pace.secondsLeft;
    const time = `${((now - this.startedAt) / 1000).toFixed(1)} s${left === undefined ? '' : `, ${describeTime(left)} left`}`;
    const text = `${percent}${time}  ${printable(phase)}`.slice(0, room - width);
    this.stream.write(
      ERASE_LINE + this.colors.cyan('━'.repeat(filled)) + this.colors.dim('─'.repeat(width - filled)) + text,
    );
    [this.drawnAt, this.isVisible] = [now, true];
  }
}
