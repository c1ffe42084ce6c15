// A step of the build, run from the project's root: it stores what every start would otherwise work out again.

import * as z from 'zod';
import { translate } from '../src/compiler/compile.ts';
import { storeProgram } from '../src/compiler/program.ts';
import { storeTranslation } from '../src/compiler/stored-code.ts';
import { storeGrid } from '../src/eos/electron-grid.ts';
import { StellarEos } from '../src/eos/stellar.ts';
import { ZoneBurner } from '../src/integrate/burner.ts';
import { STORED_NETWORKS, storeNetworks } from '../src/nuclear/builtin/full.ts';
import { copyTables, removeRateTables } from '../src/nuclear/builtin/stored-tables.ts';
import { burnOptions, choosePhysics } from './input/options.ts';
import { copyTemplates } from './lend/sources.ts';
import { storePageAssets } from './report/page-assets.ts';

storeGrid();
copyTables(process.cwd());
copyTemplates(process.cwd());
storeNetworks();
removeRateTables();
storeProgram(process.cwd());
for (const network of STORED_NETWORKS) {
  const { settings } = choosePhysics(z.object(burnOptions).parse({ network }), console.warn);
  const translation = translate(new ZoneBurner(settings, new StellarEos(settings)), 'burn', { checked: false });
  if (translation) storeTranslation(network, translation);
}
storePageAssets('drivers/report/page/main.ts');
