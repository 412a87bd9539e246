// The package in Chromium: through bundlers, and under cytoscape-dagre and React Flow. Pictures go to screenshots/.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import * as vite from 'vite';
import webpack from 'webpack';
import { distance } from './graphs.js';

const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, process.env.CHROMIUM ?? 'chromium'));
const browser = await chromium.launch({ executablePath: onPath.find(fs.existsSync) });
const settings = { root: 'app', configFile: false, logLevel: 'error' };
await vite.build(settings);
const built = await vite.preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
after(() => Promise.all([browser.close(), built.close()]));

/** Runs `work` in the app, and checks that Tierline made the layouts without complaint. */
async function inApp(server, work) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.text().startsWith('tierline') && complaints.push(message.text()));
  await page.addInitScript(() => {
    globalThis.modules = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Class, [bytes]) => ++globalThis.modules && new Class(bytes) });
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 120_000 });
  await page.waitForFunction(() => globalThis.app);
  await work(page);
  assert.deepEqual([await page.evaluate(() => globalThis.modules), complaints], [1, []]);
  await page.close();
}

test('a script tag', async () => {
  const page = await browser.newPage();
  await page.addScriptTag({ path: 'node_modules/dagre/dist/dagre.min.js' });
  assert.equal(await page.evaluate('dagre.layout(new dagre.graphlib.Graph().setEdge("a", "b")).node("b").y'), 50);
});

test('esbuild and webpack, without configuration', async () => {
  await esbuild.build({ entryPoints: ['app/plain.js'], bundle: true, outfile: 'dist/esbuild.js' });
  assert.deepEqual((await promisify(webpack)({ entry: './app/plain.js', mode: 'production' })).compilation.errors, []);
  for (const path of ['dist/esbuild.js', 'dist/main.js']) {
    const page = await browser.newPage();
    await page.addScriptTag({ path });
    assert.equal(await page.evaluate(() => globalThis.plain), 80, path);
  }
});

// Later versions have dagre inside their bundle.
test('cytoscape-dagre', () =>
  inApp(built, async (page) => {
    const nodes = [{ id: 'group' }, { id: 'a' }, { id: 'b', parent: 'group' }, { id: 'c', parent: 'group' }, { id: 'd' }];
    const edges = ['ab', 'ac', 'bd', 'cd'].map((id) => ({ id, source: id[0], target: id[1] }));
    const call = [[...nodes, ...edges].map((data) => ({ data })), { rankDir: 'LR', nodeSep: 100 }];
    const { a, b, c, d } = await page.evaluate((all) => globalThis.app.cytoscape(all), call);
    await page.locator('#picture').screenshot({ path: 'screenshots/cytoscape.png' });
    assert.ok(a.x < b.x && b.x === c.x && c.x < d.x && a.y === d.y && Math.abs(b.y - c.y) >= 130);
  }));

async function checkReactFlow(page) {
  await page.evaluate(() => globalThis.app.reactFlow());
  for (const [rankdir, axis, handle] of [['TB', 'y', 'bottom'], ['LR', 'x', 'right']]) {
    await page.getByRole('button', { name: rankdir, exact: true }).click();
    await page.locator(`.react-flow__handle-${handle}`).first().waitFor();
    await page.waitForFunction('document.querySelectorAll(".react-flow__edge").length === 7');
    await page.locator('#picture').screenshot({ path: `screenshots/react-flow-${rankdir}.png` });
    const measure = (all) => all.map((each) => [each.textContent, each.getBoundingClientRect().toJSON()]);
    const boxes = Object.fromEntries(await page.locator('.react-flow__node').evaluateAll(measure));
    const [order, pick, pack, label, ship] = ['order', 'pick', 'pack', 'label', 'ship'].map((id) => boxes[id][axis]);
    assert.ok(order < pick && pick < pack && pack === label && label < ship, rankdir);
    Object.values(boxes).forEach((a, index, all) => assert.ok(all.slice(0, index).every((b) => distance(a, b) > 0), rankdir));
  }
}

test("React Flow, in Vite's build and its development server", async (context) => {
  const development = await (await vite.createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } })).listen();
  context.after(() => development.close());
  for (const server of [development, built]) await inApp(server, checkReactFlow);
});
