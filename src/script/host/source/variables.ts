const COMMENT_LINES = /^=begin\b[^]*?^=end\b.*|^[ \t]*#(?![{$]).*/gm;
/** A global variable, and whether a plain assignment follows. */
const MENTION = /\$([A-Za-z_]\w*)\b(\s*=(?![=~>]))?/g;
const MODIFIER = /\s(if|unless|rescue)\s/;

/**
 * The global variables that a script may read before it has set them, in the order of the text. Branches that a run does
 * not take count too, since one switch often hides another.
 */
export function inputVariables(text: string): string[] {
  const inputs = new Set<string>();
  const own = new Set<string>();
  for (const line of text.replace(COMMENT_LINES, '').split('\n')) {
    if (!line.includes('$')) continue;
    const mentions = [...line.matchAll(MENTION)];
    for (const [, name, assigns] of mentions) if (!assigns && !own.has(name)) inputs.add(name);
    // Only an assignment at the margin is sure to be run.
    const [first] = mentions;
    if (first?.index === 0 && first[2] && !MODIFIER.test(line)) own.add(first[1]);
  }
  return [...inputs];
}
