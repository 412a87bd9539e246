// Lays out the files of the package in a folder: node build.js VERSION MODULES OUT, as `cargo xtask npm` runs it.
// MODULES holds layered.lzma, full.lzma, and the licences of their crates as notices.txt.

import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const [version, modules, out] = process.argv.slice(2);
const here = path.dirname(fileURLToPath(import.meta.url));

const ALGORITHMS = { layered: ['layered'], full: ['layered', 'orthogonal', 'route'] };

/** @param {string} name */
const read = (name) => fs.readFileSync(path.join(here, name), 'utf8');
/** @param {string} name @param {string} text */
const write = (name, text) => fs.writeFileSync(path.join(out, name), text);

/** The library's own entry point would bring its encoder along, which is three quarters of it. */
const alias = Object.fromEntries(
  ['decoder', 'streams'].map((name) => [`lzma1/${name}`, path.join(here, `node_modules/lzma1/lib/${name}.js`)]),
);

/** Ends a script that serves CommonJS, AMD and a script tag. It finds the entry's exports in `built`. */
const EXPORT_CLASS = `
if (typeof module === "object" && module.exports) module.exports = built.default;
else if (typeof define === "function" && define.amd) define([], function () { return built.default; });
else globalThis.ELK = built.default;`;

/** Ends a worker's script. Node finds the name `Worker` for ES modules by reading this. */
const EXPORT_WORKER = `
if (typeof module === "object" && module.exports) { module.exports = built.default; module.exports.Worker = built.default; }`;

/**
 * @param {'api' | 'bundled' | 'worker'} entry
 * @param {keyof typeof ALGORITHMS} engine
 * @param {import('esbuild').BuildOptions} format
 */
async function bundle(entry, engine, format) {
  const packed = fs.readFileSync(path.join(modules, `${engine}.lzma`), 'base64');
  const contents = JSON.stringify({ packed, algorithms: ALGORITHMS[engine] });
  /** @type {import('esbuild').Plugin} */
  const packedModule = {
    name: 'packed-module',
    setup(builder) {
      builder.onResolve({ filter: /^packed-module$/ }, () => ({ path: engine, namespace: 'packed' }));
      builder.onLoad({ filter: /./, namespace: 'packed' }, () => ({ contents, loader: 'json' }));
    },
  };
  const entryPoints = [path.join(here, 'src/entries', `${entry}.js`)];
  // Webpack 4, which many clients of elkjs are built with, parses nothing newer than 2019's syntax.
  const common = { entryPoints, alias, plugins: [packedModule], bundle: true, minify: true, target: 'es2019' };
  return (await build({ ...common, ...format, write: false })).outputFiles[0].text;
}

/** @param {'api' | 'bundled' | 'worker'} entry @param {keyof typeof ALGORITHMS} engine */
async function script(entry, engine) {
  const body = await bundle(entry, engine, { format: 'iife', globalName: 'built' });
  return `(function () {${body}built.default.default = built.default;${entry === 'worker' ? EXPORT_WORKER : EXPORT_CLASS}\n})();\n`;
}

const types = read('types/elk-api.d.cts');
const typeNames = [...types.matchAll(/^ {2}(?:interface|type) (\w+)/gm)].map(([, name]) => name);
const SAME_TYPES = "import ELK = require('./elk-api.js');\nexport = ELK;\n";
const MODULE_TYPES = `import Class from './elk-api.js';
export type { ${typeNames.join(', ')} } from './elk-api.js';
export default Class;
`;
const WORKER_TYPES = `/** Has the methods of a worker, but works in the calling thread. */
export declare const Worker: new (url?: string) => Worker;
export type Worker = globalThis.Worker;
`;

fs.rmSync(out, { recursive: true, force: true });
fs.mkdirSync(path.join(out, 'lib'), { recursive: true });

for (const [name, entry, engine] of /** @type {const} */ ([
  ['elk-api', 'api', 'layered'],
  ['elk.bundled', 'bundled', 'layered'],
  ['full', 'bundled', 'full'],
])) {
  write(`lib/${name}.js`, await script(entry, engine));
  write(`lib/${name}.d.ts`, entry === 'api' ? types : SAME_TYPES);
  write(`lib/${name}.mjs`, await bundle(entry, engine, { format: 'esm' }));
  write(`lib/${name}.d.mts`, MODULE_TYPES);
}
for (const [name, engine] of /** @type {const} */ ([
  ['elk-worker', 'layered'],
  ['elk-worker.min', 'layered'],
  ['full-worker', 'full'],
])) {
  write(`lib/${name}.js`, await script('worker', engine));
  write(`lib/${name}.d.ts`, WORKER_TYPES);
}
write('lib/main.js', "module.exports = require('./elk.bundled.js');\n");
write('lib/main.d.ts', SAME_TYPES);

const { name, ...manifest } = JSON.parse(read('manifest.json'));
write('package.json', `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
write('README.md', read('README.md'));
for (const licence of ['LICENSE-APACHE', 'LICENSE-MIT']) write(licence, read(`../../../${licence}`));
const crates = fs.readFileSync(path.join(modules, 'notices.txt'), 'utf8');
write('THIRD-PARTY.txt', `${crates}==== lzma1: LICENSE\n\n${read('node_modules/lzma1/LICENSE')}`);
