import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { workspace } from '../support/command.ts';

const { splitburn, json, path, write } = workspace();

const browser = await chromium.launch({
  executablePath: execFileSync('which', [process.env.CHROMIUM ?? 'chromium'], { encoding: 'utf8' }).trim(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
});
afterAll(() => browser.close());

/** Opens a folder's report, acts on it, and expects no message and no request but that for the file itself. */
async function withReport(folder, action) {
  const url = pathToFileURL(path(folder, 'report.html')).href;
  const page = await browser.newPage();
  const [messages, requests] = [[], []];
  page.on('console', (message) => messages.push(message.text()));
  page.on('pageerror', (error) => messages.push(error.message));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await action(page);
  expect([messages, requests]).toEqual([[], [url]]);
  await page.close();
}

const figure = (page, title) => page.locator('figure', { has: page.locator('figcaption', { hasText: title }) });
const pictureOf = (page, title) =>
  figure(page, title)
    .locator('canvas')
    .evaluate((canvas) => canvas.toDataURL());

/** Each has coloured curves or cells, and black tick labels beside its vertical axis. */
async function expectDrawn(page, titles) {
  for (const title of titles) {
    const counts = await figure(page, title)
      .locator('canvas')
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height - 65);
        const count = (left, width, isCounted) =>
          data.filter((red, i) => {
            const x = (i / 4) % canvas.width;
            return i % 4 === 0 && x >= left && x < left + width && data[i + 3] > 100 && isCounted(red, data[i + 2]);
          }).length;
        return [count(95, 300, (red, blue) => Math.abs(red - blue) > 10), count(35, 45, (red) => red < 100)];
      });
    expect(Math.min(...counts), title).toBeGreaterThan(20);
  }
}

test('a run ends with a report of every plot, whose slider and abscissa redraw the profiles', async () => {
  const { yields, time } = await json('run --zones 200 --out star');
  await withReport('star', async (page) => {
    const profiles = ['Density', 'Temperature', 'Velocity', 'Composition', 'in equilibrium', 'Where the work went'];
    await expectDrawn(page, ['The front in space and time', 'Ejecta', 'Energy budget', ...profiles]);
    await expectDrawn(page, ['Bolometric light curve', 'Elements relative', 'Isotopes relative', 'Chart of nuclides']);
    expect(await page.locator('h1').textContent()).toBe('1.03 M☉ of 50% C12, 50% O16: white-dwarf, burnt with full');
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    const [name, mass] = await figure(page, 'Yields').locator('tbody tr').first().locator('td').allTextContents();
    expect([name, Number(mass)]).toEqual(['ni56', Number(yields.ni56.toPrecision(4))]);

    const pictures = new Set([await pictureOf(page, 'Density')]);
    await page.getByLabel('Time', { exact: true }).press('End');
    expect(await page.locator('output').textContent()).toBe(`t = ${Number(time.toPrecision(4))} s`);
    pictures.add(await pictureOf(page, 'Density'));
    await page.getByLabel('Abscissa').selectOption('Radius (cm)');
    pictures.add(await pictureOf(page, 'Density'));
    expect(pictures.size).toBe(3);

    const saving = page.waitForEvent('download');
    await figure(page, 'Ejecta').getByRole('button').click();
    const saved = readFileSync(await (await saving).path());
    expect([saved.toString('latin1', 1, 4), saved.length > 10_000]).toEqual(['PNG', true]);
  });
});

test.each([
  ['a shock tube', 'run sod --zones 100'],
  ['a run of no length', 'run --zones 20 --set end_time=0'],
  ['a run that failed', 'run --zones 50 --method implicit --max-steps 3'],
])('the report of %s is drawn', async (name, line) => {
  const out = name.replaceAll(' ', '-');
  await splitburn(`${line} --out ${out}`);
  await withReport(out, (page) => expectDrawn(page, ['Density', 'Temperature']));
});

test('so is that of a run by version 0.1.0', async () => {
  cpSync(resolve(import.meta.dirname, '../fixtures/run-0.1.0'), path('old'), { recursive: true });
  await json('report old');
  await withReport('old', (page) => expectDrawn(page, ['The front in space and time', 'Composition']));
});

test("a replay's report has its chart and its failed zones, and their names stay text", async () => {
  const hostile = '<img src=x onerror=console.log(1)><!--<script>';
  mkdirSync(path('tracers'));
  write('tracers/good.csv', 'time,T9,rho\n0,5,1e7\n0.1,4,1e7\n');
  write(`tracers/${hostile}`, 'time,T9,rho\n0,5,1e7\n1,</script><b>,1e7\n');
  await splitburn('replay tracers --out replayed');
  await json('report replayed');
  await withReport('replayed', async (page) => {
    await expectDrawn(page, ['Chart of nuclides']);
    const [zone, reason] = await figure(page, 'Zones and reasons').locator('td').allTextContents();
    expect([zone, reason.includes('</script><b>'), await page.locator('img, b').count()]).toEqual([hostile, true, 0]);
  });
});

test('a replay that was asked why has its flows, its courses and a map of any isotope', async () => {
  const rows = [4, 5, 6].flatMap((t9) =>
    [1e6, 1e7].map((rho) => `${t9}-${rho},0,${t9},${rho}\n${t9}-${rho},0.5,1,${rho / 100}\n`),
  );
  write('peaks.csv', `id,time,T9,rho\n${rows.join('')}`);
  await json('sensitivity peaks.csv --of ti44 --network ia-small --record --flows --decay-time 1e9 --out why');
  await json('report why');
  await withReport('why', async (page) => {
    const [map, course] = ['Over peak temperature and density', 'Abundances against time'];
    await expectDrawn(page, [`${map}: Ti44`, `${course}: 4-1000000`, 'Net flows on the chart']);
    expect(await figure(page, 'matter to Ti44').locator('td').first().textContent()).toContain(' -> ');
    const pictures = new Set([await pictureOf(page, map), await pictureOf(page, course)]);
    await page.getByLabel('Isotope').selectOption('Fe56 after decay');
    await page.getByLabel('Zone', { exact: true }).selectOption('6-10000000');
    pictures.add(await pictureOf(page, map)).add(await pictureOf(page, course));
    expect(pictures.size).toBe(4);
    const afterLabel = (label) => getComputedStyle(label, '::after').content;
    expect(await page.locator('.u-legend th').first().evaluate(afterLabel)).toBe('none');
  });
});

test("a light curve's folder has a report too", async () => {
  await json('lightcurve star --opacity 0.2 --out curve');
  await json('report curve');
  await withReport('curve', (page) => expectDrawn(page, ['Bolometric light curve']));
});

test("a burn's report has the paper's plots", async () => {
  await json('burn --temperature 3e9 --density 1e8 --time 1 --self-heating --flows --out zone');
  await json('report zone');
  await withReport('zone', (page) =>
    expectDrawn(page, ['Mass fractions', 'The step', 'Equilibrium and stiffness', 'Temperature', 'Net flows']),
  );
});

test('4,000 zones with many snapshots and species give under 20 MB', async () => {
  await json('run --zones 4000 --set end_time=0.012 --set snapshots=200 --out fine');
  expect(statSync(path('fine', 'report.html')).size).toBeLessThan(20e6);
  await withReport('fine', (page) => expectDrawn(page, ['Composition']));
});

test("a grid's report draws the chosen quantity against each key", async () => {
  await json(
    'grid --network alpha16 --zones 30 --vary star.mass=1.1,1 --vary star.composition=c12=1;o16=0.5,c12=0.5 --out grid',
  );
  await withReport('grid', async (page) => {
    const against = (label) => [`${label} against star.mass`, `${label} against star.composition`];
    await expectDrawn(page, ['Ni56', 'Peak luminosity', '[Si/Fe]'].flatMap(against));
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    const pictures = new Set([await pictureOf(page, 'Ni56 against star.mass')]);
    await page.getByLabel('Quantity').first().selectOption('Ca40 after decay');
    pictures.add(await pictureOf(page, 'Ca40 after decay against star.mass'));
    await page.getByLabel('star.composition', { exact: true }).first().selectOption('c12=1');
    pictures.add(await pictureOf(page, 'Ca40 after decay against star.mass'));
    expect(pictures.size).toBe(3);
  });
});

test('runs and grids of different problems are drawn together, any result against any other', async () => {
  await json('grid --network ia-small --zones 60 --vary star.mass=1,1.1 --set star.metallicity=0.02 --out masses');
  await json('run delayed-detonation --network ia-small --zones 100 --out <b>dense');
  await json('report star masses <b>dense --out together');
  await withReport('together', async (page) => {
    await expectDrawn(page, ['Gamma-ray escape time against Ni56', '[Mn/Fe] against [Ni/Fe]']);
    const legend = await figure(page, 'against Ni56').locator('.u-label').allTextContents();
    expect(legend).toEqual(['Ni56 (solar masses)', 'star', 'masses', '<b>dense']);
    await page.getByLabel('Across', { exact: true }).first().selectOption('Star mass');
    await page.getByLabel('Up', { exact: true }).first().selectOption('Kinetic energy');
    await expectDrawn(page, ['Kinetic energy against Star mass']);
    expect(await page.locator('.u-label').first().textContent()).toBe('Star mass (solar masses)');
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  });
});
