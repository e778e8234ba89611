import { readFileSync } from 'node:fs';
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import { builtFile } from './code';
import { Interpreter } from './interpreter';
import type { Access, Briefing, Notice, Notified, Released, Reply, Request, WorkerSetup } from './messages';
import { restoreSnapshot } from './snapshot';
import { withBundle, type Bundle } from './wasi/bundle';
import { disk } from './wasi/disk';
import { fenced } from './wasi/fence';
import type { FileSystem } from './wasi/files';
import { HeldWrites } from './wasi/held-writes';
import { watched } from './wasi/watched';

const { code, port, bell } = workerData as WorkerSetup;

const NOTICE_BYTES = 256;
const MOST_UNANSWERED_BYTES = 1 << 17;

/** What has been told since the last answer. */
let unanswered = 0;
let briefed: Briefing | undefined;
let heldUntilLater: HeldWrites | undefined;

function releaseFiles(): Released {
  try {
    heldUntilLater?.release();
    return { kind: 'released' };
  } catch (error) {
    const { message, code, syscall, path } = error as NodeJS.ErrnoException;
    return { kind: 'released', error: { message, code, syscall, path } };
  }
}

function nextReply(): Reply {
  for (;;) {
    Atomics.store(bell, 0, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message as Reply;
    Atomics.wait(bell, 0, 0);
  }
}

function nextAnswer<Answer>(): Answer {
  for (let reply = nextReply(); ; reply = nextReply()) {
    if (reply.kind === 'answer') return reply.value as Answer;
    port.postMessage(releaseFiles());
  }
}

const briefing = (): Briefing => (briefed ??= nextAnswer<Briefing>());

function ask<Answer>(request: Request): Answer {
  briefing();
  port.postMessage(request);
  unanswered = 0;
  return nextAnswer();
}

/** Waiting for a busy main thread at each line of a log would be slow, and never waiting would fill the memory. */
function tell(notice: Notice): void {
  unanswered += NOTICE_BYTES + (notice.kind === 'print' ? notice.text.length : 0);
  if (unanswered < MOST_UNANSWERED_BYTES) return port.postMessage({ kind: 'notice', notice } satisfies Notified);
  ask(notice);
}

function filesFor({ read, write }: Access): FileSystem {
  const files = watched(disk, (path) => tell({ kind: 'used', path }));
  const readable = read === 'anywhere' ? files : fenced(files, read, (path) => ask({ kind: 'refused', path }));
  if (write === 'later') return (heldUntilLater = new HeldWrites(readable));
  return write === 'disk' ? readable : new HeldWrites(readable);
}

/** The interpreter gets ready before it is known which script it will run. */
function filesOnceKnown(): FileSystem {
  let files: FileSystem | undefined;
  const known = (): FileSystem => (files ??= filesFor(briefing().access));
  return {
    facts: (path, followsLink) => known().facts(path, followsLink),
    open: (path, mode) => known().open(path, mode),
    list: (path) => known().list(path),
    readLink: (path) => known().readLink(path),
    makeFolder: (path) => known().makeFolder(path),
    removeFolder: (path) => known().removeFolder(path),
    removeFile: (path) => known().removeFile(path),
    rename: (from, to) => known().rename(from, to),
  };
}

function run(): void {
  const files = withBundle(
    filesOnceKnown(),
    () => JSON.parse(readFileSync(builtFile('stdlib.json'), 'utf8')) as Bundle,
  );
  const ruby = new Interpreter(code, files, {
    print: (stream, text) => tell({ kind: 'print', stream, text }),
    answer: (json) => briefing().answers.get(json) ?? ask({ kind: 'call', json }),
  });
  restoreSnapshot(ruby.memory, builtFile('memory.bin'));
  // It asks for its job, and its last call is never answered.
  ruby.evaluate('Sweepdrc::Host.main');
  throw new Error('it left the script without a result');
}

try {
  run();
} catch (error) {
  ask({ kind: 'crash', message: error instanceof Error ? error.message : String(error) });
}
