// The package tierline-dagre: the exports of dagre.
/* global PACKAGE_VERSION */

import * as graphlib from '@dagrejs/graphlib';
import { layout } from '../dagre/layout.js';
import { notime, time } from '../dagre/timing.js';

const { Graph } = graphlib;
const version = PACKAGE_VERSION;
const util = { time, notime };

export { Graph, graphlib, layout, util, version };
export default { Graph, graphlib, layout, util, version };
