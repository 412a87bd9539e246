// The types under `require`.

import ELK = require('elkjs');
import worker = require('elkjs/lib/elk-worker.js');

export const elk: ELK.ELK = new ELK.default({ workerFactory: (url) => new worker.Worker(url) });
