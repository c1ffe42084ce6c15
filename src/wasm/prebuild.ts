// Run by the build, from the project's root, once tsc has made dist/.
import { storeProgram } from './program.ts';

storeProgram(process.cwd());
