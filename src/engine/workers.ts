import { CheckError } from '../support/errors';

export class Workers {
  constructor(readonly threads: number) {
    throw new CheckError('this build has no engine, so nothing was checked.');
  }

  async close(): Promise<void> {}
}
