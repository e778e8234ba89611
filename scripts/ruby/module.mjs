// Rewrites the sections of Ruby's WebAssembly module.
const HEADER_BYTES = 8;
const SECTION = { export: 7, code: 10, data: 11, dataCount: 12 };

/** Reads numbers and sized pieces, as the binary format writes them. */
class Reader {
  constructor(bytes, at = 0) {
    Object.assign(this, { bytes, at });
  }

  number() {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  piece() {
    const size = this.number();
    return this.bytes.subarray(this.at, (this.at += size));
  }

  list(readItem) {
    return Array.from({ length: this.number() }, readItem);
  }
}

const number = (value) => (value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...number(value >>> 7)]);
const piece = (bytes) => Buffer.concat([Buffer.from(number(bytes.length)), bytes]);

function readSections(bytes) {
  const reader = new Reader(bytes, HEADER_BYTES);
  const sections = [];
  while (reader.at < bytes.length) sections.push({ id: reader.number(), content: reader.piece() });
  return sections;
}

function writeModule(header, sections) {
  const written = sections.flatMap(({ id, content }) => [Buffer.from([id]), piece(content)]);
  return Buffer.concat([header.subarray(0, HEADER_BYTES), ...written]);
}

/** The module without its initial data, which a snapshot replaces. */
export function withoutData(bytes) {
  const kept = readSections(bytes).filter(({ id }) => id !== SECTION.data && id !== SECTION.dataCount);
  return writeModule(bytes, kept);
}

/** `bodies` holds instructions by the names of exported functions. All imports must be functions. */
function withBodies(bytes, importCount, bodies) {
  const sections = readSections(bytes);
  const exports = new Reader(sections.find(({ id }) => id === SECTION.export).content);
  const indexes = new Map(exports.list(() => [exports.piece().toString(), (exports.number(), exports.number())]));

  const code = sections.find(({ id }) => id === SECTION.code);
  const reader = new Reader(code.content);
  const functions = reader.list(() => reader.piece());
  const [noLocals, end] = [0, 0x0b];
  for (const [name, instructions] of Object.entries(bodies)) {
    functions[indexes.get(name) - importCount] = Buffer.from([noLocals, ...instructions.flat(), end]);
  }
  code.content = Buffer.concat([Buffer.from(number(functions.length)), ...functions.map(piece)]);
  return writeModule(bytes, sections);
}

/** Lets src/script/host/call-stacks.ts see each saving and restoring of the call stack, through the import `hook`. */
export function withStackHook(bytes, hook, events) {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
  const [state, buffer] = [1, 2];
  const [running, unwinding, rewinding] = [0, 1, 2];

  const argument = [0x20, 0];
  const constant = (value) => [0x41, value];
  const get = (global) => [0x23, global];
  const set = (global, value) => [...value, 0x24, global];
  const [or, call] = [0x72, 0x10];
  const tell = (event) => [
    ...get(buffer),
    ...constant(event),
    or,
    call,
    imports.findIndex(({ name }) => name === hook),
  ];

  return withBodies(bytes, imports.length, {
    asyncify_start_unwind: [set(state, constant(unwinding)), set(buffer, argument), tell(events.saving)],
    asyncify_stop_unwind: [set(state, constant(running)), tell(events.saved)],
    asyncify_start_rewind: [set(state, constant(rewinding)), set(buffer, argument), tell(events.restoring)],
  });
}
