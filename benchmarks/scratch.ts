import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const scratchFolder = mkdtempSync(join(tmpdir(), 'splitburn-bench-'));
process.once('exit', () => rmSync(scratchFolder, { recursive: true, force: true }));
