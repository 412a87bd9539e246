// lib/elk.bundled.js and lib/full.js: an `ELK` with its engine.

import { defineElk } from '../api.js';
import { execute } from '../commands.js';

export default defineElk(execute);
