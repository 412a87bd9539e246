// The package in Chromium: by itself, through Vite, and under Mermaid and cytoscape-elk. Pictures go to screenshots/.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { after, test } from 'node:test';
import ELK from 'elkjs';
import { chromium } from 'playwright-core';
import * as vite from 'vite';
import { pair } from './graphs.js';

const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.resolve(folder, process.env.CHROMIUM ?? 'chromium'));
const browser = await chromium.launch({ executablePath: onPath.find(fs.existsSync) });
const settings = { root: 'app', configFile: false, logLevel: 'error' };
await vite.build(settings);
const built = await vite.preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
const expected = await new ELK().layout(pair());
after(() => Promise.all([browser.close(), built.close()]));

/** Opens the app, which counts the WebAssembly modules that it compiles in `modules`. */
async function open(server) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
  page.on('pageerror', (error) => console.error(error));
  await page.addInitScript(() => {
    globalThis.modules = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct: (Class, [bytes]) => ++globalThis.modules && new Class(bytes) });
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 120_000 });
  await page.waitForFunction(() => globalThis.app);
  return page;
}

test('a script tag and a plain import', async () => {
  const page = await browser.newPage();
  await page.addScriptTag({ path: 'node_modules/elkjs/lib/elk.bundled.js' });
  assert.deepEqual(await page.evaluate((graph) => new globalThis.ELK().layout(graph), pair()), expected);
  const importing = async ([source, graph]) => {
    const { default: Class } = await import(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    return new Class().layoutSync(graph);
  };
  assert.deepEqual(await page.evaluate(importing, [fs.readFileSync('node_modules/elkjs/lib/full.mjs', 'utf8'), pair()]), expected);
});

test("Vite's build and its development server, with and without workers", async (context) => {
  const development = await (await vite.createServer({ ...settings, server: { host: '127.0.0.1', port: 0 } })).listen();
  context.after(() => development.close());
  for (const server of [built, development]) {
    const page = await open(server);
    assert.deepEqual(await page.evaluate((graph) => globalThis.app.layOutInEachWay(graph), pair()), Array(3).fill(expected));
    await page.close();
  }
});

/** The boxes of what matches `selector` and shows. */
async function boxes(page, selector) {
  const measure = (all) => all.map((each) => ({ ...each.getBoundingClientRect().toJSON(), text: each.textContent }));
  return (await page.locator(selector).evaluateAll(measure)).filter((box) => box.width > 0 && box.height > 0);
}

const overlap = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 1;
const holds = (a, b) => a.left <= b.left && a.right >= b.right && a.top <= b.top && a.bottom >= b.bottom;

for (const variant of ['mermaid', 'plugin']) {
  test(`${variant} draws each diagram without overlaps`, async () => {
    const page = await open(built);
    if (variant === 'plugin') await page.evaluate(() => globalThis.app.usePlugin());
    for (const file of fs.readdirSync('app/diagrams')) {
      await page.evaluate((source) => globalThis.app.mermaid(source), fs.readFileSync(`app/diagrams/${file}`, 'utf8'));
      await page.locator('#picture').screenshot({ path: `screenshots/${variant}-${path.parse(file).name}.png` });
      assert.doesNotMatch(await page.innerHTML('#picture'), /NaN/, file);
      const [nodes, labels] = [await boxes(page, 'g.node'), await boxes(page, 'g.edgeLabel, g.cluster-label')];
      assert.ok(nodes.length > 3 && labels.length > 1, file);
      [...nodes, ...labels].forEach((a, index, all) => {
        for (const b of all.slice(index + 1)) assert.ok(!overlap(a, b), `${file}: "${a.text}" overlaps "${b.text}"`);
      });
      for (const group of await boxes(page, 'g.cluster')) {
        for (const node of nodes) assert.ok(holds(group, node) || !overlap(group, node), `${file}: "${node.text}" is on a border`);
      }
    }
    assert.equal(await page.evaluate(() => globalThis.modules), 1, 'Tierline made the layouts');
  });
}

test('cytoscape-elk', async () => {
  const page = await open(built);
  const nodes = [{ id: 'group' }, { id: 'a' }, { id: 'b', parent: 'group' }, { id: 'c', parent: 'group' }, { id: 'd' }];
  const edges = ['ab', 'ac', 'bd', 'cd'].map((id) => ({ id, source: id[0], target: id[1] }));
  const { a, b, c, d } = await page.evaluate((all) => globalThis.app.cytoscape(all), [...nodes, ...edges].map((data) => ({ data })));
  await page.locator('#picture').screenshot({ path: 'screenshots/cytoscape.png' });
  assert.ok(a.x < b.x && b.x === c.x && c.x < d.x && Math.abs(b.y - c.y) > 30);
});
