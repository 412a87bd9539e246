// Uses the viewer in headless Chromium. The arguments are the addresses of two empty servers, the second with the
// token "secret". With SCREENSHOTS set to a folder, it leaves pictures there.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const { chromium } = createRequire(new URL('../../../../.ci/js/', import.meta.url))('playwright-core');
const [open, guarded] = process.argv.slice(2).map((address) => `http://${address}`);
const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });

const problems = [];
page.on('pageerror', (error) => problems.push(error));
page.on('console', (message) => message.text().includes('Content Security Policy') && problems.push(message.text()));
page.on('request', (request) => [open, guarded].some((own) => request.url().includes(own)) || problems.push(request.url()));

const press = (name) => page.getByRole('button', { name, exact: true }).click();
const box = (id) => page.locator(`[data-key="node ${id}"]:not(.ghost) .shape`).boundingBox();
const settled = () => page.evaluate(() => Promise.allSettled(document.getAnimations().map(({ finished }) => finished)).then(() => {}));

async function shows(version) {
  await page.waitForSelector(`#stage[data-version="${version}"] svg`);
  await settled();
}

async function screenshot(name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

async function type(edits) {
  await page.fill('#script', edits);
  await page.press('#script', 'Enter');
}

async function drag({ x, y }, right, down) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up();
}

const middle = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
const assertNear = (a, b) => assert.ok(Math.abs(a - b) < 2, `${a} is not near ${b}`);

const steps = {
  async 'a first visit offers an example'() {
    await page.goto(open);
    await page.waitForSelector('#welcome');
    await screenshot('welcome');
    await press('Try an example');
    await shows(1);
  },

  async 'typed edits show, animated, and text stays text'() {
    await page.evaluate(() => {
      new MutationObserver(() => (window.animations = document.getAnimations().length)).observe(document.querySelector('#stage'), { childList: true });
    });
    await type('node cache label "<b>Hot</b> cache"\nedge api -> cache');
    await shows(2);
    assert.ok(await page.evaluate(() => window.animations > 0));
    assert.equal(await page.textContent('#node-cache'), '<b>Hot</b> cache');
    assert.equal(await page.locator('body b').count(), 0);
  },

  async 'a mistake is explained and kept for mending'() {
    await type('node x\nedge x -> nowhere');
    assert.equal(await (await page.waitForSelector('#error')).textContent(), 'Line 2: There is no node or port "nowhere"');
    assert.equal(await page.inputValue('#script'), 'node x\nedge x -> nowhere');
    await screenshot('mistake');
    await page.fill('#script', '');
  },

  async 'the drawing pans and zooms'() {
    const before = await box('web');
    await drag({ x: 30, y: 600 }, 40, -30);
    const panned = await box('web');
    assertNear(panned.x, before.x + 40);
    await page.mouse.move(middle(panned).x, middle(panned).y);
    await page.mouse.wheel(0, 100);
    await page.waitForFunction((width) => document.querySelector('#node-web .shape').getBoundingClientRect().width < width - 5, panned.width);
    assertNear(middle(await box('web')).x, middle(panned).x);
  },

  async 'a dragged node is pinned where it is dropped'() {
    const before = await box('mail');
    await drag(middle(before), 60, 130);
    await shows(3);
    const after = await box('mail');
    assertNear(after.x, before.x + 60);
    assertNear(after.y, before.y + 130);
    await page.click('#node-mail');
    assert.equal(await page.textContent('#selected'), 'mail');
    assert.equal(await page.locator('#node-mail .pin').count(), 1);
    await screenshot('pinned');
    await press('Unpin');
    await shows(4);
  },

  async 'direction and algorithm switch'() {
    await page.selectOption('#direction', 'DOWN');
    await shows(5);
    for (const [upper, lower] of [['web', 'api'], ['api', 'orders']]) assert.ok((await box(upper)).y + 20 < (await box(lower)).y);
    await screenshot('down');
    await page.selectOption('#algorithm', 'orthogonal');
    await shows(6);
    assert.ok(await page.isHidden('#direction'));
    await screenshot('orthogonal');
  },

  async 'history is scrubbed, downloaded and restored'() {
    await page.fill('#scrubber', '1');
    await shows(1);
    assert.equal(await page.locator('#node-cache').count(), 0);
    assert.ok(await page.isDisabled('#algorithm'));
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download SVG')]);
    assert.equal(await readFile(await download.path(), 'utf8'), await (await fetch(`${open}/graphs/example/versions/1.svg`)).text());
    await press('Restore this version');
    await shows(7);
    assert.equal(await page.inputValue('#algorithm'), 'layered');
  },

  async 'the edits of others show'() {
    await fetch(`${open}/graphs/example/edits`, { method: 'POST', body: 'collapse cluster_services' });
    await shows(8);
    assert.equal(await page.locator('#history li').count(), 8);
    await page.click('#node-cluster__services');
    await screenshot('collapsed');
    await press('Expand');
    await shows(9);
  },

  async 'a graph is pasted, and another opened from a file'() {
    await press('New…');
    await page.fill('#source', 'digraph { a -> }');
    await press('Create');
    assert.match(await (await page.waitForSelector('#create-dialog .error')).textContent(), /^Line 1, column/);
    await screenshot('new');
    await page.fill('#source', 'digraph { pasted }');
    await press('Create');
    await page.waitForSelector('#node-pasted');
    await press('New…');
    await page.setInputFiles('#file', fileURLToPath(new URL('../../../../docs/examples/pipeline.json', import.meta.url)));
    await press('Create');
    await page.waitForSelector('#stage .port');
    assert.equal(await page.inputValue('#graphs'), 'pipeline');
  },

  async 'the dark theme is followed'() {
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.waitForSelector('#stage .tierline-dark');
    await settled();
    await screenshot('dark');
    await press('All edits');
    await page.getByText('unpin ID').waitFor();
    await screenshot('help');
    await press('Close');
  },

  async 'after deleting a graph, another shows'() {
    await press('Delete…');
    await press('Delete');
    await shows(9);
    await page.setViewportSize({ width: 400, height: 760 });
    await screenshot('narrow');
  },

  async 'while a node is dragged, the edges show the routes that the drop gives'() {
    const children = [['a', 20, 20], ['b', 320, 20], ['c', 170, 120], ['d', 320, 220]].map(([id, x, y]) => ({ id, x, y, width: 40, height: 40 }));
    const edges = ['ab', 'cd', 'bd'].map((id) => ({ id, sources: [id[0]], targets: [id[1]] }));
    await fetch(`${open}/graphs/placed?set=elk.algorithm=route`, { method: 'PUT', body: JSON.stringify({ id: 'root', children, edges }) });
    await page.setViewportSize({ width: 1280, height: 760 });
    await page.goto(`${open}/#graph=placed`);
    await shows(1);
    const lines = () => page.locator('#stage .edge:not(.ghost) .line').evaluateAll((all) => all.map((line) => line.getAttribute('d')));
    const [before, from, row] = [await lines(), middle(await box('c')), middle(await box('a'))];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(from.x, row.y);
    await page.waitForSelector('#node-c .pin');
    const during = await lines();
    assert.deepEqual(during.map((line, index) => line === before[index]), [false, false, true]);
    assertNear(middle(await box('c')).y, row.y);
    assert.equal((await (await fetch(`${open}/graphs/placed`)).json()).version, 1);
    await screenshot('dragging');
    await page.mouse.up();
    await shows(2);
    assert.deepEqual(await lines(), during);
  },

  async 'a token is asked for'() {
    await page.goto(guarded);
    await page.fill('#token', 'wrong');
    await press('Continue');
    await page.getByText('The token is wrong').waitFor();
    await page.fill('#token', 'secret');
    await press('Continue');
    await press('Try an example');
    await page.waitForSelector('#history li', { state: 'attached' });
  },
};

try {
  for (const [name, step] of Object.entries(steps)) {
    console.log(name);
    await step();
    assert.deepEqual(problems, []);
  }
} finally {
  await screenshot('last');
  await browser.close();
}
