import { parseArgs } from 'node:util';

export const USAGE = `npm run bench -- [SECTION...] [LAYOUT...] [options]

  LAYOUT          further layouts to check; they need --rules
  --rules DECK    their deck. KLayout can run beside a deck file that uses the core checks only
  --define N=V    a variable, where the section "scale" is given a script
  --scale FACTOR  multiplies the size of all that is generated (1)
  --alone         leaves KLayout out
  --patience S    seconds after which a KLayout run is given up (60)
  --plot          writes time and memory against size to docs/images/scaling.svg`;

const OPTIONS = {
  rules: { type: 'string' },
  define: { type: 'string', multiple: true, default: [] },
  scale: { type: 'string', default: '1' },
  alone: { type: 'boolean', default: false },
  patience: { type: 'string', default: '60' },
  plot: { type: 'boolean', default: false },
  help: { type: 'boolean', default: false },
};

export function refuse(message) {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function positive(name, text) {
  return Number(text) > 0 ? Number(text) : refuse(`--${name} takes a number above 0, not "${text}".`);
}

/** The options that all sections share, and the other arguments as `words`. */
export function readOptions() {
  try {
    const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    const [scale, patience] = ['scale', 'patience'].map((name) => positive(name, values[name]));
    return { ...values, scale, patience, words: positionals };
  } catch (error) {
    return refuse(error.message);
  }
}
