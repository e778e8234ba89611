import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { VERSION } from '../index';
import { CheckError } from '../support/errors';
import { print } from '../support/files/stream';
import { adviceOn, nearestName } from '../support/suggest';
import { someOf } from '../support/words';
import { choice, type Command, type Flags } from './command';
import { COMMANDS } from './commands/index';
import type { LogSettings } from './logger';
import { ExitStatus, type Session } from './session';
import { styleOf } from './terminal';

const GENERAL_FLAGS: Flags = {
  'log-level': choice('LEVEL', 'How much to log on standard error', ['silent', 'error', 'warn', 'info', 'debug']),
  'log-format': choice('FORMAT', 'Log for people or as JSON lines', ['text', 'json']),
  help: { describe: 'Show this help', type: 'boolean', alias: 'h' },
};

const EXIT_STATUS_HELP = 'Exit status: 0 passed, 1 violations stand, 2 not checked.';

type Values = Record<string, unknown> & { _: string[] };

function parserFor(groups: Command['flags']): Argv {
  const parser = yargs()
    .scriptName('sweepdrc')
    .locale('en')
    .help(false)
    .version(false)
    .exitProcess(false)
    .parserConfiguration({
      'greedy-arrays': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
      'short-option-groups': false,
    });
  for (const [heading, flags] of Object.entries(groups)) {
    parser.options(flags).group(Object.keys(flags), `${heading}:`);
  }
  return parser;
}

const groupsOf = (command?: Command): Command['flags'] => ({ ...command?.flags, General: GENERAL_FLAGS });

const flagsOf = (groups: Command['flags']): Flags => Object.assign({}, ...Object.values(groups)) as Flags;

const mapValues = <From, To>(
  object: Record<string, From>,
  change: (name: string, value: From) => [string, To],
): Record<string, To> => Object.fromEntries(Object.entries(object).map(([name, value]) => change(name, value)));

/** "--top CELL" says more than yargs's own "--top [string]". */
const forHelp = (flags: Flags): Flags =>
  mapValues(flags, (name, { value, describe }) => [value ? `${name} ${value}` : name, { describe }]);

function helpOf(command: Command | undefined): Promise<string> {
  const groups = mapValues(groupsOf(command), (heading, flags) => [heading, forHelp(flags)]);
  const parser = parserFor(groups).wrap(Math.min(styleOf(process.stdout).width, 110));
  if (command) {
    const examples = command.examples.map((example) => `  sweepdrc ${command.name} ${example}`.trimEnd());
    parser.usage(`Usage: $0 ${command.name} ${command.usage}\n\n${command.summary}.`);
    parser.epilogue(['Examples:', ...examples, ...(command.name === 'check' ? ['', EXIT_STATUS_HELP] : [])].join('\n'));
  } else {
    parser.usage('Usage: $0 COMMAND\n\nA design-rule checker for GDSII, OASIS and XML chip layouts.');
    for (const { name, summary } of COMMANDS) parser.command(name, summary);
    parser.epilogue(
      `"sweepdrc COMMAND --help" lists a command's flags; "sweepdrc --version" gives the version.\n${EXIT_STATUS_HELP}`,
    );
  }
  return parser.getHelp();
}

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** For each time that a flag is given, whether it is turned on. */
function usesOf(name: string, args: readonly string[]): boolean[] {
  return args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).flatMap((arg) => {
    const [, negation, flag, value] = /^--?(no-)?([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    return flag !== undefined && camelCase(flag) === camelCase(name)
      ? [negation === undefined && value !== 'false']
      : [];
  });
}

/** What yargs lets pass or words poorly: unknown, repeated and empty flags, and the number of words. */
function findMistake(command: Command, values: Values, args: readonly string[]): string | undefined {
  const flags = flagsOf(groupsOf(command));
  const names = Object.keys(flags);
  const known = new Set(['_', '$0', 'h', ...names, ...names.map(camelCase)]);
  const unknown = Object.keys(values).find((name) => !known.has(name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, names);
    return `unknown flag ${unknown.length > 1 ? '--' : '-'}${unknown}.${nearest === undefined ? '' : ` Did you mean --${nearest}?`}`;
  }
  for (const [name, { array, type, choices, canBeOff }] of Object.entries(flags)) {
    const given = values[name] === undefined ? [] : [values[name]].flat();
    // yargs would add a repeated 1 to the number before it, and let the last of --x and --no-x win.
    const uses = usesOf(name, args);
    const isRepeated = type === 'boolean' ? new Set(uses).size > 1 : uses.length > 1;
    if (isRepeated && !array) return `--${name} is given more than once.`;
    if (type !== 'boolean' && given.some((value) => value === '' || (value === false && !canBeOff)))
      return `--${name} needs a value.`;
    const isMisset = (arg: string): boolean => arg.startsWith(`--${name}=`) && !/=(true|false)$/.test(arg);
    if (type === 'boolean' && args.some(isMisset)) return `--${name} takes no value.`;
    const stray = choices && given.find((value) => !choices.includes(value as string));
    if (stray !== undefined) return `--${name} cannot be "${stray}". Choose from: ${choices?.join(', ')}.`;
  }
  const [least, most] = command.words;
  if (values._.length > most) return `too many arguments: ${someOf(values._.slice(most))}.`;
  return values._.length < least ? `an argument is missing: sweepdrc ${command.name} ${command.usage}.` : undefined;
}

/** Has the session clear up after these arguments when it fails, in place of the process that ran them and died. */
export async function prepareToFail([name, ...args]: string[], session: Session): Promise<void> {
  const command = COMMANDS.find((each) => each.name === name);
  if (!command || 'runRaw' in command) return;
  const values = parserFor(groupsOf(command))
    .fail(() => undefined)
    .parseSync(args) as Values;
  command.begin?.(values as never, session);
  await session.startLogging({ format: values.logFormat as LogSettings['format'] });
}

/** Runs the command that the arguments name. What cannot be done is thrown. */
export async function runProgram([name, ...args]: string[], session: Session): Promise<number> {
  const answer = async (text: string): Promise<ExitStatus> => {
    await print(process.stdout, `${text}\n`);
    return ExitStatus.passed;
  };
  const command = COMMANDS.find((each) => each.name === name);
  // Only alone: `check -v`, typed for "verbose", must not exit with 0 unchecked.
  if (['--version', '-v'].includes(name) && args.length === 0) return answer(VERSION);
  if (['--help', '-h', 'help'].includes(name)) {
    const subject = COMMANDS.find((each) => each.name === args[0]);
    return subject && 'runRaw' in subject ? subject.runRaw(['--help'], session) : answer(await helpOf(subject));
  }
  if (!command) {
    const names = COMMANDS.map((each) => each.name);
    const problem =
      name === undefined || name.startsWith('-') ? 'a command must come first.' : `unknown command "${name}".`;
    throw new CheckError(`${problem}${adviceOn(name ?? '', names)} See "sweepdrc --help".`);
  }
  if ('runRaw' in command) return command.runRaw(args, session);

  let complaint: string | undefined;
  const values = parserFor(groupsOf(command))
    .fail((message) => void (complaint ??= message))
    .parseSync(args) as Values;
  if (values.help) return answer(await helpOf(command));
  command.begin?.(values as never, session);
  const mistake =
    findMistake(command, values, args) ??
    complaint?.replace(/^Not enough arguments following: (.*)/, '--$1 needs a value.');
  const format = values.logFormat as LogSettings['format'];
  await session.startLogging({ format, level: mistake ? undefined : (values.logLevel as LogSettings['level']) });
  if (mistake !== undefined) throw new CheckError(`${mistake} See "sweepdrc ${name} --help".`);
  const own = Object.keys(flagsOf(command.flags)).map((flag) => [camelCase(flag), values[camelCase(flag)]]);
  return command.run(values._, Object.fromEntries(own) as never, session);
}
