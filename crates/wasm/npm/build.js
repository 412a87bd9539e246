// Lays out the files of the package tierline in a folder. bundle.js tells how `cargo xtask npm` runs it.

import { bundle, finish, read, start, write } from './bundle.js';

/** Ends a script that serves CommonJS, AMD and a script tag. It finds the entry's exports in `built`. */
const EXPORT_CLASS = `
if (typeof module === "object" && module.exports) module.exports = built.default;
else if (typeof define === "function" && define.amd) define([], function () { return built.default; });
else globalThis.ELK = built.default;`;

/** Ends a worker's script. Node finds the name `Worker` for ES modules by reading this. */
const EXPORT_WORKER = `
if (typeof module === "object" && module.exports) { module.exports = built.default; module.exports.Worker = built.default; }`;

/** @param {'api' | 'bundled' | 'worker'} entry @param {import('./bundle.js').Engine} engine */
async function script(entry, engine) {
  const body = await bundle(entry, engine, { format: 'iife', globalName: 'built' });
  return `(function () {${body}built.default.default = built.default;${entry === 'worker' ? EXPORT_WORKER : EXPORT_CLASS}\n})();\n`;
}

const declarations = read('types/elk-api.d.ts');

/** Declares the class, with every type as a member too. @param {string} name @param {string} from */
function classWithTypes(name, from) {
  const types = [...declarations.matchAll(/^export (?:interface|type) (\w+)(<(\w+)[^>]*>)?/gm)];
  const alias = (/** @type {RegExpMatchArray} */ [, type, parameter, argument]) =>
    `  type ${type}${parameter ?? ''} = import('${from}').${type}${argument ? `<${argument}>` : ''};\n`;
  const members = types.map(alias).join('').replace('extends ElkNode', `extends import('${from}').ElkNode`);
  return `declare const ${name}: import('${from}').Constructor;\ndeclare namespace ${name} {\n${members}}\n`;
}

// TypeScript allows `export *` only from the first form, and `import ELK = require()` with `new ELK()` only from the second.
const MODULE_TYPES = `export * from './types.js';\n${classWithTypes('ElkConstructor', './types.js')}export default ElkConstructor;\n`;
const REQUIRED_TYPES = `${classWithTypes('ElkConstructor', './types.js')}export = ElkConstructor;\n`;
const WORKER_TYPES = `/** Has the methods of a worker, but works in the calling thread. */
export declare const Worker: new (url?: string) => Worker;
export type Worker = globalThis.Worker;
`;

/** @type {Record<string, unknown>} */
const exported = {};

/** Exports `file` with and without its extension, with the types that suit the importer. @param {string} stem @param {string} file */
function exportClass(stem, file) {
  const types = { import: './lib/elk-api.d.mts', default: './lib/required.d.cts' };
  exported[stem] = exported[file] = { types, default: file };
}

start('lib');

for (const [name, entry, engine] of /** @type {const} */ ([
  ['elk-api', 'api', 'layered'],
  ['elk.bundled', 'bundled', 'layered'],
  ['full', 'bundled', 'full'],
])) {
  write(`lib/${name}.js`, await script(entry, engine));
  write(`lib/${name}.d.ts`, MODULE_TYPES);
  exportClass(`./lib/${name}`, `./lib/${name}.js`);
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
  exported[`./lib/${name}`] = `./lib/${name}.js`;
}
write('lib/main.js', "module.exports = require('./elk.bundled.js');\n");
write('lib/main.d.ts', MODULE_TYPES);
write('lib/types.d.ts', declarations);
write('lib/required.d.cts', REQUIRED_TYPES);
exportClass('./lib/main', './lib/main.js');
exported['.'] = exported['./lib/main'];
exported['./*'] = './*';

finish('.', { exports: exported }, ['lzma1']);
