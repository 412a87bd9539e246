// Translates dagre's options into the engine's.

import { isVertical } from './read.js';

/** @typedef {import('./read.js').Model} Model */
/** @typedef {import('./read.js').Flow} Flow */
/** @typedef {Record<string, string | number | boolean>} Options */

/** Priorities are whole numbers, so the lightest weight counts this much. */
const LEAST_WEIGHT = 10;
const MAX_PRIORITY = 1e8;
/** A smaller loop has no room for an arrowhead. */
const LEAST_LOOP = 20;

/** By direction: the sides at which a rank starts and ends. */
const RANK_SIDES = { DOWN: ['TOP', 'BOTTOM'], UP: ['BOTTOM', 'TOP'], RIGHT: ['LEFT', 'RIGHT'], LEFT: ['RIGHT', 'LEFT'] };

/** How far dagre keeps edges and the borders of groups from the nodes of a rank. @param {Model} model @param {Flow} flow */
export const clearance = ({ edgesep }, { nodesep }) => (nodesep + edgesep) / 2;

/** What all groups inherit. @param {Model} model @returns {Options} */
export function rootOptions(model) {
  return {
    'elk.edgeRouting': 'POLYLINE',
    'elk.separateConnectedComponents': false,
    'elk.layered.cycleBreaking.strategy': model.cycleBreaking,
    'elk.layered.layering.strategy': model.layering,
    'elk.json.shapeCoords': 'ROOT',
    'elk.json.edgeCoords': 'ROOT',
    // As in dagre, an edge leaves the end of one rank for the start of another. Callers that draw their own count on it.
    'tierline.cornerExits': false,
    'tierline.nesting': 'GLOBAL',
  };
}

/**
 * @param {Model} model
 * @param {import('./read.js').Node} parent The graph or a group.
 * @param {import('./labels.js').Place} labels
 * @returns {Options}
 */
export function parentOptions(model, parent, labels) {
  const { flow } = parent;
  const [across, along] = [clearance(model, flow), flow.ranksep / 2];
  const [x, y] = parent === model.root ? [model.marginx, model.marginy] : isVertical(flow) ? [across, along] : [along, across];
  return {
    'elk.direction': flow.direction,
    'elk.padding': `[top=${y},left=${x},bottom=${y},right=${x}]`,
    'elk.spacing.nodeNode': flow.nodesep,
    'elk.spacing.edgeNode': across,
    'elk.spacing.edgeEdge': model.edgesep,
    'elk.spacing.nodeSelfLoop': Math.max(model.edgesep, LEAST_LOOP),
    'elk.spacing.edgeLabel': labels.offset,
    'elk.layered.spacing.nodeNodeBetweenLayers': flow.ranksep,
    // These two would add to `ranksep`, the second also where edges run flat.
    'elk.layered.spacing.edgeNodeBetweenLayers': 0,
    'elk.layered.spacing.edgeEdgeBetweenLayers': 0,
    // In a vertical drawing, up is right.
    'elk.layered.edgeLabels.sideSelection': isVertical(flow) === labels.side > 0 ? 'ALWAYS_UP' : 'ALWAYS_DOWN',
    ...(flow.alignment && { 'elk.layered.nodePlacement.bk.fixedAlignment': flow.alignment }),
  };
}

/** @param {Model} model @param {Flow} flow @returns {Options | undefined} */
export function leafOptions({ rankAlignment }, { direction }) {
  return rankAlignment === 0 ? undefined : { 'elk.alignment': RANK_SIDES[direction][Number(rankAlignment > 0)] };
}

/** The options of each edge. @param {Model} model @returns {(Options | undefined)[]} */
export function edgeOptions({ edges, cycleBreaking }) {
  const isWeighted = edges.some(({ weight }) => weight !== edges[0].weight);
  const lightest = edges.reduce((least, { weight }) => (weight > 0 ? Math.min(least, weight) : least), Infinity);
  return edges.map(({ minlen, weight }) => {
    const length = minlen === 1 ? undefined : { 'tierline.minLayers': minlen };
    if (!isWeighted) return length;
    const priority = Math.min(Math.round((weight / lightest) * LEAST_WEIGHT), MAX_PRIORITY);
    return {
      ...length,
      'elk.layered.priority.shortness': priority,
      'elk.layered.priority.straightness': priority,
      ...(cycleBreaking === 'GREEDY' && { 'elk.layered.priority.direction': priority }),
    };
  });
}
