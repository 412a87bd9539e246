// lib/elk-api.js: an `ELK` that leaves all work to a worker.

import { defineElk } from '../api.js';

export default defineElk();
