import type { Log, Progress } from '../index';

/** Before a phase has gone on this long, its pace says little. */
const SETTLING_MILLISECONDS = 1500;
const LOG_MILLISECONDS = 15_000;

/** Tells from the pace of the present phase how long it will still take. */
export class Pace {
  private start?: Progress & { at: number };
  private end?: number;

  follow(progress: Progress): void {
    const { phase, done, total } = progress;
    const now = Date.now();
    if (this.start?.phase !== phase || this.start.total !== total || done <= this.start.done) {
      this.start = { ...progress, at: now };
      this.end = undefined;
    } else if (now - this.start.at >= SETTLING_MILLISECONDS) {
      this.end = now + ((now - this.start.at) * (total - done)) / (done - this.start.done);
    }
  }

  get secondsLeft(): number | undefined {
    return this.end === undefined ? undefined : Math.max(1, Math.ceil((this.end - Date.now()) / 1000));
  }
}

/** "40 s", "3 min", "1.5 h". */
export function describeTime(seconds: number): string {
  if (seconds < 100) return `${seconds} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** For a long run without a terminal: a line in the log now and then. */
export function progressLogger(log: Log): (progress: Progress) => void {
  const pace = new Pace();
  let loggedAt = Date.now();
  return (progress) => {
    pace.follow(progress);
    if (Date.now() - loggedAt < LOG_MILLISECONDS) return;
    loggedAt = Date.now();
    log('info', 'progress', { ...progress, secondsLeft: pace.secondsLeft });
  };
}
