import { counted } from '../../support/words';

const MAX_QUOTED = 200;
const ERROR = /^ERROR\b/;

const quoted = (line: string): string => (line.length > MAX_QUOTED ? `${line.slice(0, MAX_QUOTED)}…` : line);

/** What of a script's printing the user must hear. The rest goes only to the log. */
export class Transcript {
  private last?: string;
  private firstError?: string;
  private errors = 0;

  add(stream: 'stdout' | 'stderr', text: string): void {
    for (const line of text.split('\n').map((each) => each.trim())) {
      if (line === '') continue;
      this.last = line;
      if (stream === 'stdout' && !ERROR.test(line)) continue;
      this.firstError ??= line;
      this.errors++;
    }
  }

  /** To go after a sentence. */
  get lastWords(): string {
    return this.last === undefined ? '' : ` Its last words: ${quoted(this.last)}`;
  }

  notesOn(script: string): string[] {
    if (this.firstError === undefined) return [];
    const more = this.errors > 1 ? ` (--log-level debug shows ${counted(this.errors - 1, 'more line')})` : '';
    return [`${script} complained${more}: ${quoted(this.firstError)}`];
  }
}
