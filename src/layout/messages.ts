import { CheckError, type Place } from '../support/errors';
import { printable } from '../support/words';

const MOST_NAMES = 20;
const LONGEST_NAME = 200;

/** Text from the file, cut to length and safe to print. */
export function excerpt(text: string): string {
  return printable(text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text);
}

export function quoted(name: string): string {
  return `"${excerpt(name)}"`;
}

export function quotedList(names: readonly string[], separator = ', '): string {
  const shown = names.slice(0, MOST_NAMES).map(quoted).join(separator);
  return names.length > MOST_NAMES ? `${shown} and ${names.length - MOST_NAMES} more` : shown;
}

/** Gives a place to a refusal that was raised where none was known. */
export function located(error: unknown, place: Place): unknown {
  return error instanceof CheckError && error.place.file === undefined ? new CheckError(error.message, place) : error;
}

export function damaged(cause: string): CheckError {
  return new CheckError(`${cause}. The file is damaged: export or copy it again.`);
}

export function cutShort(where: string): CheckError {
  return new CheckError(`the file is cut short: it ends ${where}. Export or copy it again.`);
}
