import { SingleBar } from 'cli-progress';

/** Off a terminal, where the bar cannot be redrawn, a line is printed this often. */
const LOG_INTERVAL_MS = 2000;

export interface Progress {
  update(share: number, detail: string): void;
  stop(): void;
}

/** A bar on standard error. */
export function startProgress(label: string): Progress {
  const bar = new SingleBar({
    format: `${label} [{bar}] {percentage}%  {detail}`,
    barsize: 30,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    linewrap: true,
  });
  bar.start(1, 0, { detail: '' });
  return { update: (share, detail) => bar.update(share, { detail }), stop: () => bar.stop() };
}
