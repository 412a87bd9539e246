// What the builds of the two packages share: the bundling of an entry point with a module, and the licences.
// Each is run as: node SCRIPT VERSION MODULES OUT. MODULES holds layered.lzma, full.lzma, and the licences of their
// crates as notices.txt.

import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const [version, modules, out] = process.argv.slice(2);
const here = path.dirname(fileURLToPath(import.meta.url));

const ELK_ALGORITHMS = 'layered mrtree radial stress force rectpacking box disco fixed random sporeOverlap sporeCompaction'.split(' ');
const ALGORITHMS = { layered: ELK_ALGORITHMS, full: [...ELK_ALGORITHMS, 'orthogonal', 'route'] };

/** @typedef {keyof typeof ALGORITHMS} Engine */

/** @param {string} name */
export const read = (name) => fs.readFileSync(path.join(here, name), 'utf8');
/** @param {string} name @param {string} text */
export const write = (name, text) => fs.writeFileSync(path.join(out, name), text);

/** Empties the package's folder, and makes `folder` in it. @param {string} folder */
export function start(folder) {
  fs.rmSync(out, { recursive: true, force: true });
  fs.mkdirSync(path.join(out, folder), { recursive: true });
}

/** The library's own entry point would bring its encoder along, which is three quarters of it. */
const alias = Object.fromEntries(
  ['decoder', 'streams'].map((name) => [`lzma1/${name}`, path.join(here, `node_modules/lzma1/lib/${name}.js`)]),
);

/**
 * @param {'api' | 'bundled' | 'worker' | 'dagre'} entry
 * @param {Engine} engine
 * @param {import('esbuild').BuildOptions} format
 */
export async function bundle(entry, engine, format) {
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
  const define = { PACKAGE_VERSION: JSON.stringify(version) };
  // Webpack 4, which many clients of elkjs are built with, parses nothing newer than 2019's syntax.
  const common = { entryPoints, alias, define, plugins: [packedModule], bundle: true, minify: true, target: 'es2019' };
  return (await build({ ...common, ...format, write: false })).outputFiles[0].text;
}

/**
 * Writes package.json, the README and the licences.
 * @param {string} folder Has the manifest and the README.
 * @param {object} fields More for package.json.
 * @param {string[]} libraries The npm packages that are in the bundles.
 */
export function finish(folder, fields, libraries) {
  const { name, ...manifest } = JSON.parse(read(`${folder}/manifest.json`));
  write('package.json', `${JSON.stringify({ name, version, ...manifest, ...fields }, null, 2)}\n`);
  write('README.md', read(`${folder}/README.md`));
  for (const licence of ['LICENSE-APACHE', 'LICENSE-MIT']) write(licence, read(`../../../${licence}`));
  const notices = libraries.map((library) => `==== ${library}: LICENSE\n\n${read(`node_modules/${library}/LICENSE`)}`);
  write('THIRD-PARTY.txt', fs.readFileSync(path.join(modules, 'notices.txt'), 'utf8') + notices.join('\n'));
}
