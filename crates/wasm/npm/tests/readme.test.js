// Runs the JavaScript of the repository's README against the installed package.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';
import { test } from 'node:test';

test("the README's example prints its nodes with their positions", () => {
  const readme = fs.readFileSync(`${process.env.TIERLINE_DOCS}/../README.md`, 'utf8');
  const examples = [...readme.matchAll(/^```js\r?\n(.*?)^```/gms)];
  assert.equal(examples.length, 1);
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', examples[0][1]], { encoding: 'utf8' });
  assert.match(printed, /id: 'read'[^}]* x: 12,.*id: 'parse'[^}]* x: 92,/s);
});
