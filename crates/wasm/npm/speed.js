// Times the package against elkjs in one process: node speed.js [--warm-up N] PACKAGE ELKJS FILE...
// PACKAGE and ELKJS are the packages' folders. Each engine first lays out the smallest N files, untimed: by default a third.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { 'warm-up': { type: 'string' } } });
const [ours, theirs, ...files] = positionals;
const warmUp = Number(values['warm-up'] ?? Math.ceil(files.length / 3));
if (!(warmUp >= 1)) throw new Error('give at least one file, and a --warm-up of 1 or more');
const texts = files.map((file) => fs.readFileSync(file, 'utf8'));
const smallest = [...texts].sort((a, b) => a.length - b.length).slice(0, warmUp);

/** @param {{ layout: (graph: unknown) => Promise<unknown> }} elk @param {string[]} sources */
async function time(elk, sources) {
  const graphs = sources.map((text) => JSON.parse(text));
  const start = performance.now();
  for (const graph of graphs) await elk.layout(graph);
  return performance.now() - start;
}

/** The milliseconds for loading and the first graph, and then for each of three passes. @param {string} folder */
async function measure(folder) {
  const start = performance.now();
  const ELK = createRequire(import.meta.url)(path.resolve(folder, 'lib/elk.bundled.js'));
  const elk = new ELK({ onWarning() {} });
  await time(elk, smallest.slice(0, 1));
  const load = performance.now() - start;
  await time(elk, smallest);
  return [load, await time(elk, texts), await time(elk, texts), await time(elk, texts)];
}

const [tierline, elkjs] = [await measure(ours), await measure(theirs)];
['load and first graph', 'pass 1', 'pass 2', 'pass 3'].forEach((name, index) => {
  const [a, b] = [tierline[index], elkjs[index]];
  console.log(`${name}: Tierline ${a.toFixed(0)} ms, elkjs ${b.toFixed(0)} ms, ${(b / a).toFixed(1)} times as fast`);
});
