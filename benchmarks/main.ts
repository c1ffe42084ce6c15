// npm run bench -- [runs] [cells] [ragged] [histories] [large] [library] [steps] [threads] [grid] [zones] [gaps] [sizes]: by default, all of them.
import { cpus } from 'node:os';
import { loadNetwork } from '../drivers/input/network.ts';
import { COARSE_TRACE } from '../src/integrate/accuracy.ts';
import { DEFAULTS } from '../test/cases/burning.ts';
import { hasShared, REACLIB, sharedPath, WHY_NO_REACLIB, WHY_SKIPPED } from '../test/cases/shared-data.ts';
import { benchGaps, benchZones } from './clocks.ts';
import { buildPeer, HOW_TO_INSTALL } from './cvode/build.ts';
import { benchGrid } from './grid.ts';
import { benchHistories } from './histories.ts';
import { benchHydroSteps } from './hydro-steps.ts';
import { benchLargeNetworks, benchWholeLibrary } from './large-networks.ts';
import { benchColdCells, benchRaggedTracers } from './real-work.ts';
import { benchRuns } from './runs.ts';
import { benchSizes, benchSweeps } from './scaling.ts';
import { isWanted } from './table.ts';
import { benchThreads } from './threads.ts';
import { measureYardstick } from './yardstick.ts';

const yardstick = measureYardstick();
console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}; one yardstick is ${yardstick.toFixed(0)} ms`,
);
const peer = buildPeer();
const hasPeer = peer !== undefined;
console.log(hasPeer ? `CVODE is that of ${peer}` : `CVODE is left out. To race it: ${HOW_TO_INSTALL}`);
if (!hasShared) console.log(`The reference burns and the large networks are left out: ${WHY_SKIPPED}`);

const xnet = (name) => sharedPath(`data/xnet/Data_${name}`);
const networks = ['alpha16', ...(hasShared ? ['torch47', 'SN160'].map(xnet) : [])];

if (isWanted('runs')) benchRuns(yardstick);
if (isWanted('cells') && hasShared) await benchColdCells(hasPeer);
if (isWanted('ragged')) benchRaggedTracers(hasPeer);
if (isWanted('histories') && hasShared) benchHistories(yardstick, hasPeer);
if (!REACLIB) console.log(`The largest networks are left out: that ${WHY_NO_REACLIB}`);
if (isWanted('large') && hasShared && REACLIB) benchLargeNetworks(hasPeer);
if (isWanted('library') && hasShared && REACLIB) benchWholeLibrary();
if (isWanted('steps')) {
  const strong = networks.map((network) => loadNetwork({ network, weak: false }).network);
  await benchHydroSteps({ ...DEFAULTS, trace: COARSE_TRACE, screening: 'chabrier-potekhin' }, strong, hasPeer);
}
if (isWanted('threads')) await benchThreads();
if (isWanted('grid')) benchGrid();
if (isWanted('zones')) benchZones();
if (isWanted('gaps')) benchGaps();
if (isWanted('sizes')) benchSizes();
if (isWanted('sizes') && hasShared) benchSweeps(['torch47', 'SN160', 'XRB304'].map(xnet));
