/** Goes back only to the last star, so no pattern can take exponential time as a regular expression could. */
function matches(pattern: readonly string[], name: readonly string[]): boolean {
  let at = 0;
  let star = -1;
  let starEnd = 0;
  for (let i = 0; i < name.length;) {
    if (pattern[at] === '*') {
      star = at++;
      starEnd = i;
    } else if (pattern[at] === '?' || pattern[at] === name[i]) {
      at++;
      i++;
    } else if (star >= 0) {
      at = star + 1;
      i = ++starEnd;
    } else return false;
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}

/** Tells whether a whole name fits one of the patterns: `*` is any text, `?` any one character. Case counts. */
export function patternMatcher(patterns: readonly string[]): (name: string) => boolean {
  const isWild = (pattern: string): boolean => /[*?]/.test(pattern);
  const plain = new Set(patterns.filter((pattern) => !isWild(pattern)));
  const wild = patterns.filter(isWild).map((pattern) => [...pattern]);
  return (name) => {
    if (plain.has(name)) return true;
    const characters = [...name];
    return wild.some((pattern) => matches(pattern, characters));
  };
}
