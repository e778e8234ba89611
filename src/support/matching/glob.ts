/** Takes the places in a name up to which what came before can match, and gives those up to which it matches too. */
type Step = (places: Set<number>, name: readonly string[]) => Set<number>;

const inTurn =
  (steps: Step[]): Step =>
  (places, name) =>
    steps.reduce((reached, step) => step(reached, name), places);

const oneThat =
  (fits: (character: string) => boolean): Step =>
  (places, name) =>
    new Set([...places].filter((at) => at < name.length && fits(name[at])).map((at) => at + 1));

const anyText: Step = (places, name) => {
  const first = [...places].reduce((least, at) => Math.min(least, at), name.length + 1);
  return new Set(Array.from({ length: name.length + 1 - first }, (_, more) => first + more));
};

/**
 * Tells whether a whole name fits a pattern as KLayout writes them: `*`, `?`, `[a-z]`, `[^a-z]`, `{a,b}`, groups in
 * round brackets, and a backslash before a character that stands for itself. Case counts.
 */
export function globMatcher(pattern: string): (name: string) => boolean {
  const whole = new GlobReader(pattern).sequence('');
  return (name) => {
    const characters = [...name];
    return whole(new Set([0]), characters).has(characters.length);
  };
}

class GlobReader {
  private readonly characters: string[];
  private at = 0;

  constructor(pattern: string) {
    this.characters = [...pattern];
  }

  /** Reads up to one of the stops, or to the end. */
  sequence(stops: string): Step {
    const steps: Step[] = [];
    while (this.at < this.characters.length && !stops.includes(this.characters[this.at])) steps.push(this.step());
    return inTurn(steps);
  }

  private step(): Step {
    if (this.takes('*')) return anyText;
    if (this.takes('?')) return oneThat(() => true);
    if (this.takes('[')) return this.characterClass();
    if (this.takes('{')) return this.choice(',', '}');
    if (this.takes('(')) return this.choice('', ')');
    const wanted = this.literal();
    return oneThat((character) => character === wanted);
  }

  private choice(separator: string, end: string): Step {
    const ways = [this.sequence(separator + end)];
    while (this.takes(separator)) ways.push(this.sequence(separator + end));
    this.takes(end);
    return (places, name) => new Set(ways.flatMap((way) => [...way(places, name)]));
  }

  private characterClass(): Step {
    const inverted = this.takes('^');
    const ranges: [string, string][] = [];
    while (this.at < this.characters.length && !this.takes(']')) {
      const low = this.literal();
      ranges.push([low, this.takes('-') ? this.literal() : low]);
    }
    return oneThat((character) => ranges.some(([low, high]) => low <= character && character <= high) !== inverted);
  }

  private literal(): string {
    this.takes('\\');
    return this.characters[this.at++] ?? '';
  }

  private takes(character: string): boolean {
    if (this.characters[this.at] !== character) return false;
    this.at++;
    return true;
  }
}
