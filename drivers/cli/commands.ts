import { JOBS } from '../jobs/catalogue.ts';
import { type Listing, listing } from '../jobs/command.ts';

/** The jobs, and then the commands that prepare them or work on their folders. */
export const COMMANDS: readonly Listing[] = [
  ...JOBS,
  listing('sensitivity <paths..>', 'Rank the rates by their effect on yields', () => import('./sensitivity.ts')),
  listing('problems [name]', 'List the built-in problems, or write one out to edit', () => import('./problems.ts')),
  listing('resume <dir>', 'Go on with a run, a grid or a replay that was stopped', () => import('./resume.ts')),
  listing(
    'report <dirs..>',
    'Draw results, or several runs and grids together, as one HTML file that works offline',
    () => import('./report.ts'),
  ),
  listing('merge <dirs..>', 'Join the shards of a replay or a grid', () => import('./merge.ts')),
  listing('slurm [paths..]', 'Write the Slurm jobs that do a replay or a grid in shards', () => import('./slurm.ts')),
  listing('network [net]', 'List species, reactions, groups and conservation laws', () => import('./network.ts')),
  listing('export', 'Write the burner as C, with modules for Fortran and Python', () => import('./export.ts')),
  listing('paper', "Rerun the paper's calculations and draw their plots", () => import('./paper.ts')),
];
