// The build's last step, run from the project's root: it stores what every start would otherwise work out again.
import { storeGrid } from './eos/electron-grid.ts';
import { storeProgram } from './wasm/program.ts';

storeGrid();
storeProgram(process.cwd());
