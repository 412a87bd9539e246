// The package's exports, its types, and the examples in its documentation.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { test } from 'node:test';
import * as graphlib from '@dagrejs/graphlib';
import { build } from './graphs.js';

const require = createRequire(import.meta.url);

function node(...command) {
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

test('both names, by import and by require', async () => {
  for (const name of ['dagre', '@dagrejs/dagre']) {
    const [imported, required] = [await import(name), require(name)];
    for (const dagre of [imported, imported.default, required, required.default, require(`${name}/dist/dagre.js`)]) {
      assert.equal(dagre.layout(build('ab', ['ab'])).node('b').y, 80);
      assert.equal(dagre.Graph, dagre.graphlib.Graph);
      assert.equal(dagre.version, require(`${name}/package.json`).version);
      assert.equal(dagre.util.notime('sum', () => 2), 2);
    }
    assert.equal(imported.graphlib, graphlib);
    assert.equal(required.graphlib, require('@dagrejs/graphlib'));
  }
});

for (const [module, moduleResolution] of [['nodenext', 'nodenext'], ['preserve', 'bundler'], ['commonjs', 'node10']]) {
  test(`the types, under ${moduleResolution}`, () => {
    const options = ['--noEmit', '--strict', '--skipDefaultLibCheck', '--lib', 'es2022', '--target', 'es2022', '--types', 'graphlib'];
    const files = fs.readdirSync('typed').map((file) => `typed/${file}`);
    node('node_modules/typescript/bin/tsc', ...options, '--module', module, '--moduleResolution', moduleResolution, ...files);
  });
}

test('the examples run, and print what their comments say', () => {
  for (const file of [`${process.env.TIERLINE_DOCS}/dagre.md`, 'node_modules/dagre/README.md']) {
    const text = fs.readFileSync(file, 'utf8');
    const examples = [...text.matchAll(/^```js\n(.*?)^```/gms)];
    assert.ok(examples.length > 0);
    for (const [, code] of examples) {
      const printed = node('--input-type=module', '--eval', code);
      for (const [, expected] of code.matchAll(/console\.log.*\/\/ (.*)/g)) assert.equal(printed.trim(), expected);
    }
    const { overrides } = JSON.parse(text.match(/^```json\n(.*?)^```/ms)[1]);
    assert.equal(overrides['@dagrejs/dagre'], require('./package.json').overrides['@dagrejs/dagre']);
  }
});
