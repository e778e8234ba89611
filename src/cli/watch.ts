import { type CheckOptions, renderChanges, type Update, Watcher } from '../index';
import { print } from '../support/files/stream';
import { printable } from '../support/words';
import { ExitStatus, type Session } from './session';
import { type OutputValues, showResult } from './show-result';
import { streamBeside, styleOf } from './terminal';

async function showUpdate(update: Update, values: OutputValues, session: Session, seconds: number): Promise<void> {
  if ('error' in update) {
    if (session.logsJson) return session.log('warn', `not checked: ${update.error.message}`);
    const { red, bold } = styleOf(process.stderr).colors;
    return print(process.stderr, `${red(bold('✗ Not checked:'))} ${printable(update.error.message)}\n`);
  }
  const { result, changes } = update;
  if (!changes) return showResult(result, values, session, seconds);
  session.log('info', 'changes', { new: changes.added.length, fixed: changes.fixed.length });
  const stream = streamBeside(result.written);
  if (stream === process.stdout || !session.logsJson) {
    await print(stream, renderChanges(changes, { ...values, style: styleOf(stream) }));
  }
  await showResult(result, { quiet: true }, session, seconds);
}

/** Checks after each save, until Ctrl-C. Between checks, that ends it with the status of the last one. */
export async function keepWatching(options: CheckOptions, values: OutputValues, session: Session): Promise<ExitStatus> {
  const watcher = new Watcher(options);
  const { dim } = styleOf(process.stderr).colors;
  try {
    for (;;) {
      const start = performance.now();
      const update = await session.observe((observers) => watcher.check(observers));
      await showUpdate(update, values, session, (performance.now() - start) / 1000);
      const waiting = `${new Date().toTimeString().slice(0, 8)} Waiting for the next save. Ctrl-C ends it.`;
      if (!session.logsJson) await print(process.stderr, `${dim(waiting)}\n\n`);
      if (await watcher.changed(session.signal)) continue;
      // A save at the last moment has not been checked.
      if (watcher.isBehind) session.signal.throwIfAborted();
      return 'result' in update ? ExitStatus[update.result.status] : ExitStatus.notChecked;
    }
  } finally {
    watcher.close();
  }
}
