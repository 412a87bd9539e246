// Lays out the files of the package tierline-dagre in a folder. bundle.js tells how `cargo xtask npm` runs it.

import { bundle, finish, read, start, write } from './bundle.js';

const GRAPHLIB = '@dagrejs/graphlib';

/** Makes the exports a plain object, which a test can spy on, with graphlib itself in place of esbuild's copy. */
const PLAIN_EXPORTS = `
module.exports = Object.assign({}, module.exports, { graphlib: require("${GRAPHLIB}") });
module.exports.default = module.exports;
`;

/** Ends a script that serves CommonJS, AMD and a script tag. It finds the entry's exports in `built`. */
const EXPORT_ANYWHERE = `
if (typeof module === "object" && module.exports) module.exports = built.default;
else if (typeof define === "function" && define.amd) define([], function () { return built.default; });
else globalThis.dagre = built.default;`;

/** The default export is the namespace too, so that `dagre.graphlib.Graph` is a type. @param {string} from */
const types = (from) => `import * as dagre from '${from}';\nexport * from '${from}';\nexport { dagre as default };\n`;

start('dist');
write('index.js', (await bundle('dagre', 'layered', { format: 'cjs', external: [GRAPHLIB] })) + PLAIN_EXPORTS);
write('index.mjs', await bundle('dagre', 'layered', { format: 'esm', external: [GRAPHLIB] }));
const script = await bundle('dagre', 'layered', { format: 'iife', globalName: 'built' });
write('dist/dagre.min.js', `(function () {${script}${EXPORT_ANYWHERE}\n})();\n`);

write('index.d.ts', `${types('./types.js')}export as namespace dagre;\n`);
write('index.d.mts', types('./types.mjs'));
for (const name of ['types.d.ts', 'types.d.mts']) write(name, read('types/dagre.d.ts'));

const dependencies = { [GRAPHLIB]: `^${JSON.parse(read('package.json')).devDependencies[GRAPHLIB]}` };
finish('dagre', { dependencies }, ['lzma1', GRAPHLIB]);
