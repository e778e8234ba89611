import type { Command, RawCommand } from '../command';
import { checkCommand } from './check';
import { compareCommand } from './compare';
import { infoCommand } from './info';
import { initCommand } from './init';
import { klayoutCommand } from './klayout';
import { queryCommand } from './query';
import { reportCommand } from './report';
import { rulesCommand } from './rules';
import { standInCommand } from './stand-in';

/** In the order in which help lists them. */
export const COMMANDS: (Command | RawCommand)[] = [
  checkCommand,
  reportCommand,
  infoCommand,
  queryCommand,
  rulesCommand,
  initCommand,
  klayoutCommand,
  standInCommand,
  compareCommand,
];
