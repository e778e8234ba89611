// Which of a script's unset variables may be switches, and with which values they are worth a try.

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

const literalsIn = (text: string, pattern: string): string[] =>
  [...text.matchAll(new RegExp(pattern, 'g'))].map(([, literal]) => literal);

/** The words with which the variable is compared, directly or in a `case`. */
function comparedWith(variable: string, text: string): string[] {
  const branches = literalsIn(text, String.raw`case\s+${variable}[\w.]*((?:\n(?!\s*(?:end|else)\b).*)*)`)
    .flatMap((body) => body.match(/^\s*when\b.*/gm) ?? [])
    .flatMap((line) => literalsIn(line, LITERAL).slice(0, 1));
  return [...literalsIn(text, String.raw`${variable}[\w.]*\s*[!=]=\s*${LITERAL}`), ...branches];
}

/** Whether all that becomes of it is a line in the log, or a file's name, or a hint on how to work. */
function isIdle(mention: string, text: string): boolean {
  const uses = text.match(new RegExp(`^.*${mention}.*$`, 'gm')) ?? [];
  const isIdleUse = (line: string): boolean => {
    if (/\s(if|unless|do)\b|;/.test(line.replace(/"[^"]*"/g, ''))) return false;
    if (IDLE_CALL.test(line)) return true;
    const [, constant] = /^\s*([A-Z]\w*)\s*=[^=~]/.exec(line) ?? [];
    return constant !== undefined && isIdle(String.raw`\b${constant}\b`, text.replace(line, 'puts'));
  };
  return uses.every(isIdleUse);
}

function valuesFor(name: string, text: string): string[] {
  const variable = String.raw`\$${name}\b`;
  const words = comparedWith(variable, text);
  const isCount = new RegExp(String.raw`\bthreads[ (]+${variable}`).test(text);
  const isMentioned = new RegExp(variable).test(text);
  if (isCount || words.some((word) => RUN_MODE.test(word)) || (isMentioned && isIdle(variable, text))) return [];
  const [preset] = literalsIn(text, String.raw`${variable}\s*(?:\|\|=?|=(?![=~]))\s*["']?([^\s"');]*)`);
  const choices = words.filter((word) => word !== preset && !OFF.test(word) && !ON.test(word));
  const isChoice = preset !== undefined && !OFF.test(preset) && !ON.test(preset) && !preset.includes(`$${name}`);
  if (isChoice) return choices;
  if (NEGATIVE_NAME.test(name) || ON.test(preset ?? '')) return [words.find((word) => OFF.test(word)) ?? 'false'];

  // Where it is not compared itself, a helper may compare it with a word for "on".
  const ons = (words.length > 0 ? words : literalsIn(text, String.raw`==\s*${LITERAL}`)).filter((word) =>
    ON.test(word),
  );
  if (new RegExp(String.raw`${variable}[^\n]*\.to_i\b`).test(text)) ons.push('1');
  return words.some((word) => !OFF.test(word)) ? [...ons, ...choices] : ['true', ...ons];
}

/**
 * Groups of trials that can be made in one evaluation. Each names a variable once, and its values pull the same way.
 * `text` is that of all the script's files.
 */
export function trialsFor(unset: readonly string[], text: string): Trial[][] {
  const code = text.replace(/^[ \t]*#(?![{$]).*/gm, '').replaceAll('\r', '');
  const groups = new Map<string, Trial[]>();
  for (const name of unset) {
    [...new Set(valuesFor(name, code))].forEach((value, rank) => {
      const key = `${rank} ${OFF.test(value)}`;
      groups.set(key, [...(groups.get(key) ?? []), { name, value }]);
    });
  }
  return [...groups.values()];
}
