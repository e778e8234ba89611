import pino from 'pino';
import { printable } from '../support/words';

export type Logger = pino.Logger;

export interface LogSettings {
  level?: 'silent' | 'error' | 'warn' | 'info' | 'debug';
  format?: 'text' | 'json';
}

/** One of pino's lines as "[0.25 s] info: layout read (cells 12)". */
function readable(line: string): string {
  const { level, msg, stack, ...fields } = JSON.parse(line) as Record<string, unknown>;
  const details = Object.entries(fields).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  const text = [`[${process.uptime().toFixed(3)} s]`, `${pino.levels.labels[level as number]}:`, msg, ...details].join(
    ' ',
  );
  const trace = typeof stack === 'string' ? stack.split('\n') : [];
  return [text, ...trace].map((each) => `${printable(each)}\n`).join('');
}

export function createLogger({ level = 'info', format }: LogSettings, write: (text: string) => void): Logger {
  // The reason for exit status 2 is given at any level.
  const options = { level: level === 'silent' ? 'fatal' : level, base: null };
  if (format === 'json') return pino(options, { write });
  return pino({ ...options, timestamp: false }, { write: (line) => write(readable(line)) });
}
