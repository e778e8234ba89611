import { CheckError, type Place } from '../support/errors';

const MOST_NAMES = 20;
const LONGEST_NAME = 200;

/** A name from the file, with its control characters spelt out. */
export function quoted(name: string): string {
  return JSON.stringify(name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name);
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
