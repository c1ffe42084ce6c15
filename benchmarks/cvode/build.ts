import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from '../scratch.ts';

export const DRIVER = join(scratchFolder, 'driver');

const FLAGS = ['-O3', '-march=native', '-fno-trapping-math', '-fno-math-errno'];
const LIBRARIES = [
  'sundials_cvode',
  'sundials_nvecserial',
  'sundials_sunlinsolklu',
  'sundials_sunmatrixsparse',
  'klu',
  'm',
];

export const HOW_TO_INSTALL =
  'micromamba create -p DIR -c conda-forge sundials=6.4.1, and set SUNDIALS_PREFIX=DIR; a C compiler is needed too';

/**
 * Builds the driver against the SUNDIALS in $SUNDIALS_PREFIX, and returns which that is; undefined if none is named.
 * The system's is never taken: Debian's is compiled without optimisation, which halves CVODE's speed.
 */
export function buildPeer() {
  if (!process.env.SUNDIALS_PREFIX) return undefined;
  const prefix = resolve(process.env.SUNDIALS_PREFIX);
  const refusal = (reason) => new Error(`SUNDIALS_PREFIX: ${reason}. To get a fair one: ${HOW_TO_INSTALL}`);
  const header = join(prefix, 'include/sundials/sundials_config.h');
  if (!existsSync(header)) throw refusal(`there is no ${header}`);
  const config = readFileSync(header, 'utf8');
  const version = /^#define SUNDIALS_VERSION "(.*)"/m.exec(config)?.[1];
  if (prefix === '/usr') throw refusal("the system's SUNDIALS may not be optimised");
  if (/^#define SUNDIALS_BUILD_WITH_PROFILING/m.test(config)) throw refusal('this build is slowed by its profiler');
  if (!version?.startsWith('6.')) throw refusal(`the driver is for SUNDIALS 6, and this is ${version}`);

  const places = ['include', 'include/suitesparse'].map((folder) => `-I${join(prefix, folder)}`);
  const linking = [`-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`, ...LIBRARIES.map((name) => `-l${name}`)];
  const source = join(import.meta.dirname, 'driver.c');
  const { status, stderr, error } = spawnSync('cc', [...FLAGS, ...places, source, '-o', DRIVER, ...linking]);
  if (status !== 0) throw refusal(`the driver could not be built: ${error?.message ?? stderr}`);
  return `SUNDIALS ${version}, ${originOf(prefix)}`;
}

function originOf(prefix) {
  const records = join(prefix, 'conda-meta');
  const record = existsSync(records) && readdirSync(records).find((name) => name.startsWith('sundials-'));
  return record ? `the conda package ${record.replace('.json', '')}` : 'your own build, which must be optimised';
}
