// Which of a script's variables may be switches, and with which values they are worth a try.

export interface Trial {
  name: string;
  value: string;
}

export const variablesOf = (trials: readonly Trial[]): Record<string, string> =>
  Object.fromEntries(trials.map(({ name, value }) => [name, value]));

const OFF = /^(false|0|no|off|)$/i;
const ON = /^(true|1|yes|on)$/i;
/** How KLayout splits its work changes no rule. */
const RUN_MODE = /^(deep|flat|tiling|tiled)$/;
const NEGATIVE_NAME = /(^|_)(no|skip|disable|without)(_|$)/i;
const IDLE_CALL = /^\s*(?:(?:logger\.\w+|log|info|warn|puts|print|verbose|log_file)\b(?!\s*=)|\w+ = Logger\.new\b)/;
const LITERAL = String.raw`["']([^"'#\n]*)["']`;
/** More levels or layers than any script has. */
const MANY = '99';

const mentionOf = (name: string): string => String.raw`\$${name}\b`;

const capturesIn = (text: string, pattern: string): string[] =>
  [...text.matchAll(new RegExp(pattern, 'g'))].map(([, capture]) => capture);

/** Whether all that becomes of a name is a line in the log, if need be by way of a constant. */
function isIdle(mention: string, code: string): boolean {
  const isIdleUse = (line: string): boolean => {
    if (/\s(if|unless|do)\b|;/.test(line.replace(/"[^"]*"/g, ''))) return false;
    if (IDLE_CALL.test(line)) return true;
    const [, constant] = /^\s*([A-Z]\w*)\s*=[^=~]/.exec(line) ?? [];
    return constant !== undefined && isIdle(String.raw`\b${constant}\b`, code.replace(line, ''));
  };
  const pattern = new RegExp(mention);
  return code.split('\n').every((line) => !pattern.test(line) || isIdleUse(line));
}

/** The text of all of a script's files. What it tells only chooses the trials; running them decides. */
export class ScriptText {
  private readonly code: string;

  constructor(text: string) {
    this.code = text.replace(/^[ \t]*#(?![{$]).*/gm, '').replaceAll('\r', '');
  }

  /** False of a variable that is only logged, names a file to write, or says how to split the work. */
  matters(name: string): boolean {
    const mention = mentionOf(name);
    // It is in text that the script has made itself.
    if (!this.has(mention)) return true;
    const isHint =
      this.has(String.raw`\b(?:threads|target|write|save)[ (]+${mention}`) ||
      this.comparedWith(name).some((word) => RUN_MODE.test(word));
    return !isHint && !isIdle(mention, this.code);
  }

  unsetInEnvironment(): string[] {
    const names = new Set(capturesIn(this.code, String.raw`\bENV(?:\[|\.fetch\(|\.key\?\()\s*${LITERAL}`));
    return [...names].filter((name) => process.env[name] === undefined).map((name) => `${name} (of the environment)`);
  }

  /** Groups that can each be tried in one evaluation: it names a variable once, and its values pull the same way. */
  trials(unset: readonly string[], given: Record<string, string>): Trial[][] {
    const candidates = [
      ...unset.map((name) => ({ name, values: this.valuesFor(name) })),
      ...Object.entries(given).map(([name, value]) => ({ name, values: this.correctionsOf(name, value) })),
    ];
    const groups = new Map<string, Trial[]>();
    for (const { name, values } of candidates) {
      [...new Set(values)].forEach((value, rank) => {
        const key = `${rank} ${OFF.test(value)}`;
        groups.set(key, [...(groups.get(key) ?? []), { name, value }]);
      });
    }
    return [...groups.values()];
  }

  /** An empty value comes of a slip in a shell, and a script may not take every word for "on". */
  private correctionsOf(name: string, value: string): string[] {
    if (value !== '' && !ON.test(value)) return [];
    const values = this.valuesFor(name);
    return value === '' ? values : values.includes(value) ? [] : values.filter((each) => ON.test(each));
  }

  private valuesFor(name: string): string[] {
    if (!this.matters(name)) return [];
    const mention = mentionOf(name);
    const words = this.comparedWith(name);
    const presets = capturesIn(this.code, String.raw`${mention}\s*(?:\|\|=?|=(?![=~]))\s*(?=["']?([^\s"');]*))`);
    const preset = presets.find((each) => !each.includes(`$${name}`));
    const choices = words.filter((word) => word !== preset && !OFF.test(word) && !ON.test(word));
    if (preset !== undefined && !OFF.test(preset) && !ON.test(preset)) return choices;
    if (NEGATIVE_NAME.test(name) || ON.test(preset ?? '')) return [words.find((word) => OFF.test(word)) ?? 'false'];

    // Where it is not compared itself, a helper may compare it with a word for "on".
    const ons = (words.length > 0 ? words : capturesIn(this.code, String.raw`==\s*${LITERAL}`)).filter((word) =>
      ON.test(word),
    );
    if (this.has(String.raw`${mention}.*\.to_i\b`)) return ['1', MANY];
    return words.some((word) => !OFF.test(word)) ? [...ons, ...choices] : ['true', ...ons];
  }

  /** The words with which the variable is compared, directly or in a `case`. */
  private comparedWith(name: string): string[] {
    const value = String.raw`${mentionOf(name)}[\w.]*`;
    const branches = capturesIn(this.code, String.raw`\bcase\s+${value}([^]*?)\b(?:else|end)\b`).flatMap((body) =>
      capturesIn(body, String.raw`\bwhen\s+${LITERAL}`),
    );
    return [...capturesIn(this.code, String.raw`${value}\s*[!=]=\s*${LITERAL}`), ...branches];
  }

  private has(pattern: string): boolean {
    return new RegExp(pattern).test(this.code);
  }
}
