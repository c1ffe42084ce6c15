// Side by side with an earlier release: runs, whole burns and start-up.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COARSE_TRACE } from '../src/integrate/accuracy.ts';
import { DEFAULTS, referenceCases, setUpReference } from './cases/burning.ts';
import { sharedPath } from './cases/shared-data.ts';
import { timeCommand, timeJob } from './command.ts';
import { FAMILIES } from './histories.ts';
import { scratchFolder } from './scratch.ts';
import { brief, printTable, ratio } from './table.ts';
import { bestOf, distance, geometricMean, sideBySide } from './timing.ts';

const ROOT = resolve(import.meta.dirname, '..');
const RELEASE = { version: '0.2.0', commit: '2f65540' };

/** From the project's own history. */
function buildRelease() {
  const folder = join(scratchFolder, 'release');
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  execSync(`git archive ${RELEASE.commit} | tar -x -C "${folder}"`, { cwd: ROOT });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execSync('npm run --silent build', { cwd: folder });
  return folder;
}

const programIn = (root) => join(root, 'dist/drivers/cli/main.js');

export function benchRelease() {
  const release = programIn(buildRelease());
  const cases = [
    ['torch47', 400],
    ['SN160', 400],
    ['torch47', 1600],
  ];
  printTable(`Against release ${RELEASE.version}: seconds of burning on one thread, without Coulomb terms`, [
    [
      'Network',
      'Zones',
      RELEASE.version,
      'Now',
      'Times as fast',
      `Ni56 in ${RELEASE.version}`,
      'Now',
      'Fallback steps',
    ],
    ...cases.map(([name, zones]) => {
      const line = `run --threads 1 --zones ${zones} --network ${sharedPath(`data/xnet/Data_${name}`)}`;
      const both = [timeJob(line, 'old', release), timeJob(`${line} --no-coulomb`)];
      return [
        name,
        zones,
        ...both.map(({ burnSeconds }) => burnSeconds.toFixed(1)),
        ratio(both[0].burnSeconds / both[1].burnSeconds),
        ...both.map(({ yields }) => yields.ni56.toFixed(4)),
        both[1].fallbackSteps,
      ];
    }),
  ]);
}

export async function benchReleaseBurns() {
  const roots = [buildRelease(), ROOT];
  const builds = await Promise.all(
    roots.map(async (root) => {
      const [{ createBurner }, { burnSingleZone }] = await Promise.all(
        ['burner', 'single-zone'].map(
          (name) => import(pathToFileURL(join(root, `dist/src/integrate/${name}.js`)).href),
        ),
      );
      return { createBurner, burnSingleZone };
    }),
  );
  const measure = (reference) => {
    const { settings, conditions } = setUpReference(reference);
    const inOrder = (byName) => Float64Array.from(settings.network.nuclides, ({ name }) => byName[name] ?? 0);
    const [initial, exact] = [reference.composition, reference.massFractions].map(inOrder);
    return sideBySide(
      builds.map(({ createBurner, burnSingleZone }) => {
        const burner = createBurner({ ...DEFAULTS, ...settings, trace: COARSE_TRACE });
        return () =>
          bestOf(() => {
            const { burnSeconds, massFractions } = burnSingleZone(burner, initial, conditions);
            return { seconds: burnSeconds, error: distance(massFractions, exact) };
          });
      }),
    );
  };
  printTable(`Against release ${RELEASE.version}: whole histories with --trace 3e-3`, [
    ['Species', 'Times as fast', `Mean and worst L1 in ${RELEASE.version}`, 'Now'],
    ...FAMILIES.map(([name, pattern]) => {
      const cases = referenceCases(pattern).map(measure);
      const errors = [0, 1].map((build) => cases.map((both) => both[build].error));
      const speedUp = geometricMean(cases.map(([old, now]) => old.seconds / now.seconds));
      return [name, ratio(speedUp), ...errors.map((all) => `${brief(geometricMean(all))}, ${brief(Math.max(...all))}`)];
    }),
  ]);
  printTable(`Against release ${RELEASE.version}: seconds for a short command, the best of 15`, [
    ['Command', RELEASE.version, 'Now'],
    ...['--help', 'burn --temperature 5e9 --density 1e7 --time 1e-2'].map((line) => [
      `\`${line}\``,
      ...sideBySide(
        roots.map((root) => () => timeCommand(line, [], programIn(root))),
        15,
      ).map(({ seconds }) => seconds.toFixed(3)),
    ]),
  ]);
}
