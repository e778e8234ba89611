import { CheckError, type Place } from '../support/errors';

const MOST_NAMES = 20;
const LONGEST_NAME = 200;

/** Text from the file, cut to length and with its control characters spelt out. */
export function printable(text: string): string {
  const shown = text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME)}…` : text;
  return shown.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function quoted(name: string): string {
  return `"${printable(name)}"`;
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
