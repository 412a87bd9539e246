// A CommonJS file.

import dagre = require('dagre');

export const graph: dagre.graphlib.Graph = dagre.layout(new dagre.graphlib.Graph());
