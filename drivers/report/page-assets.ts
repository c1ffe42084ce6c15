import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

const STORED = new URL('page-assets.json', import.meta.url);

/** The report's script and style: bundled now if the source is what is running, and otherwise as the build stored them. */
export function loadPageAssets(): PageAssets {
  if (!import.meta.url.endsWith('.ts')) return JSON.parse(readFileSync(STORED, 'utf8'));
  return bundlePage(fileURLToPath(new URL('page/main.ts', import.meta.url)));
}

export function storePageAssets(entry: string): void {
  writeFileSync(STORED, JSON.stringify(bundlePage(entry)));
}

function bundlePage(entry: string): PageAssets {
  const require = createRequire(import.meta.url);
  const { buildSync }: typeof import('esbuild') = require('esbuild');
  const licence = readFileSync(require.resolve('uplot/LICENSE'), 'utf8');
  const banner = { js: `/* This includes uPlot.\n${licence.replaceAll('\r', '')}*/` };
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    outdir: '.',
    banner,
  });
  const [script, style] = ['.js', '.css'].map((end) => outputFiles.find(({ path }) => path.endsWith(end))?.text ?? '');
  return { script, style };
}
