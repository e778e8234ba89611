// Numbers and lists for sentences. Intl would do it too, but takes long to start.

/** 1234567 as "1,234,567". */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 rule", "2 rules". */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b, c and 5 more". */
export function someOf(names: readonly string[], most = 8): string {
  if (names.length <= most + 1) return names.join(', ');
  return `${names.slice(0, most).join(', ')} and ${withCommas(names.length - most)} more`;
}

/** A length or an area without the noise of binary fractions. */
export function decimal(value: number): string {
  return String(Number(value.toFixed(7)));
}

export function describeBox(box: readonly number[]): string {
  const [x1, y1, x2, y2] = box.map(decimal);
  return x1 === x2 && y1 === y2 ? `(${x1}, ${y1})` : `(${x1}, ${y1}) to (${x2}, ${y2})`;
}

/** Spells out control characters, so that a name from a file can neither start a line nor steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Orders names with the numbers in them by value: 2/0 before 10/0. */
export function byNaturalOrder(a: string, b: string): number {
  const [left, right] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(12, '0')));
  return left < right ? -1 : left > right ? 1 : 0;
}
