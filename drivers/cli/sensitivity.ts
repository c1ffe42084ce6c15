import type { Command } from '../jobs/command.ts';
import { command as replay } from '../jobs/replay/command.ts';
import { sensitivityOptions } from '../jobs/replay/options.ts';

/** It is a replay with other defaults, so its folder is resumed, merged and reported as one. */
export const command: Command<typeof sensitivityOptions> = { options: sensitivityOptions, execute: replay.execute };
