import { CheckError } from '../../support/errors';

/** The script failed, as it would in any Ruby. */
export class ScriptError extends CheckError {}

/** The script needs something that we lack. KLayout might run it. */
export class UnsupportedError extends CheckError {}
