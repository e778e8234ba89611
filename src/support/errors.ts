/** Where in a user's file something is wrong. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** Byte offset in a binary file. */
  offset?: number;
}

function describePlace({ file, line, column, offset }: Place): string {
  const position = [file, line, column].filter((part) => part !== undefined).join(':');
  const text = offset === undefined ? position : `${position} (byte ${offset})`.trim();
  return text === '' ? '' : `${text}: `;
}

/**
 * The reason why a layout was not checked, in words for the user: the cause, and what to do.
 * The command line prints the message alone and exits with 2.
 */
export class CheckError extends Error {
  readonly place: Place;

  constructor(message: string, place: Place = {}) {
    super(describePlace(place) + message);
    this.name = 'CheckError';
    this.place = place;
  }
}
