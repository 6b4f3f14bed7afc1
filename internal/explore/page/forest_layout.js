// Where the nodes of the forest stand. A node is a bar over the tokens that it derives, above all its children.
//
// The picture has a column for each position, which holds the empty nodes there, and one for each token between
// them. Columns grow until every label fits. The shortest spans first, each node takes the lowest level above its
// children where it meets no other.
/* exported layOutForest */
"use strict";

/** @typedef {{x: number, y: number, width: number, level: number}} ForestBox */

/**
 * @typedef {object} ForestLayout
 * @property {Map<GraphNode, ForestBox>} boxes
 * @property {number[]} positions Where each position of the input lies.
 * @property {number} width
 * @property {number} floor The y of level 0, which has the tokens.
 */

/**
 * @param {GraphNode[]} nodes
 * @param {{width: number, height: number}} room What the picture is fitted to, as far as it stays legible.
 * @returns {ForestLayout}
 */
function layOutForest(nodes, room) {
  const margin = 12;
  const lowestLevel = 46;
  const highestLevel = 72;
  const shortestFirst = nodes.toSorted((a, b) => a.end - a.start - (b.end - b.start));
  const tokens = nodes[0].end;
  const edges = [margin];
  for (const width of columnWidths(shortestFirst, tokens, room.width - 2 * margin)) {
    edges.push(edges[edges.length - 1] + width);
  }
  const levels = levelsOf(shortestFirst);
  const top = Math.max(...levels.values());
  const levelHeight = Math.max(lowestLevel, Math.min(Math.floor((room.height - margin) / top), highestLevel));
  const floor = margin + top * levelHeight;
  const boxes = new Map();
  for (const [node, level] of levels) {
    const { first, last } = columnsOf(node);
    const inset = node.start === node.end ? 3 : 0;
    const width = edges[last + 1] - edges[first] - 2 * inset;
    boxes.set(node, { x: edges[first] + inset, y: floor - level * levelHeight, width, level });
  }
  const positions = Array.from({ length: tokens + 1 }, (_, at) => (edges[2 * at] + edges[2 * at + 1]) / 2);
  return { boxes, positions, width: edges[edges.length - 1] + margin, floor };
}

/** @param {GraphNode} node */
function columnsOf({ start, end }) {
  return start === end ? { first: 2 * start, last: 2 * start } : { first: 2 * start + 1, last: 2 * end - 1 };
}

/**
 * @param {GraphNode[]} shortestFirst
 * @param {number} tokens
 * @param {number} room
 */
function columnWidths(shortestFirst, tokens, room) {
  const positionWidth = 10;
  const padding = 16;
  const mostStretch = 70;
  /** @type {(sizes: number[]) => number} */
  const sum = (sizes) => sizes.reduce((total, size) => total + size, 0);
  /** @type {number[]} */
  const sizes = Array.from({ length: 2 * tokens + 1 }, (_, column) => (column % 2 === 0 ? positionWidth : 0));
  for (const node of shortestFirst) {
    const { first, last } = columnsOf(node);
    const lacks = Math.max(textWidth(node.label) + padding - sum(sizes.slice(first, last + 1)), 0);
    for (let column = first; column <= last; column += 2) {
      sizes[column] += lacks / Math.max(node.end - node.start, 1);
    }
  }
  const stretch = Math.min(Math.max(room - sum(sizes), 0) / tokens, mostStretch);
  return sizes.map((size, column) => (column % 2 === 0 ? size : size + stretch));
}

/**
 * Returns the level of each node. In a cycle, the edge that closes it is the one to lead up.
 * @param {GraphNode[]} shortestFirst
 */
function levelsOf(shortestFirst) {
  /** @type {Map<GraphNode, number>} */
  const levels = new Map();
  /** @type {GraphNode[][]} The nodes on each level. */
  const occupants = [];
  /** @type {(a: GraphNode, b: GraphNode) => boolean} */
  const overlap = (a, b) => columnsOf(a).first <= columnsOf(b).last && columnsOf(b).first <= columnsOf(a).last;
  /** @type {(node: GraphNode) => number} A forest that is drawn is small, so this may recurse. */
  const settle = (node) => {
    const known = levels.get(node);
    if (known !== undefined) {
      return known;
    }
    levels.set(node, 0);
    let level = Math.max(NONE, ...node.ways.flatMap((way) => way.children.map(settle))) + 1;
    while (occupants[level]?.some((other) => overlap(node, other))) {
      level++;
    }
    occupants[level] = [...(occupants[level] ?? []), node];
    levels.set(node, level);
    return level;
  };
  shortestFirst.forEach(settle);
  return levels;
}
