// The forest as it is drawn: either binarised as it is stored, or with the intermediate nodes of each rule spliced
// in, so that a way has all the children of its rule.
/* exported binarisedGraph, wholeRuleGraph */
"use strict";

/**
 * @typedef {object} GraphNode
 * @property {number} inForest
 * @property {"symbol" | "partial" | "terminal" | "empty"} kind
 * @property {string} label
 * @property {number} start
 * @property {number} end
 * @property {GraphWay[]} ways
 * @property {GraphNode[]} parents Once for each way that uses the node.
 */

/** @typedef {{rule: number, dot: number, children: GraphNode[]}} GraphWay */

/**
 * Returns the nodes, with the root first.
 * @param {Forest} forest
 */
function binarisedGraph(forest) {
  const nodes = forest.start.map((_, node) => newGraphNode(forest, node));
  for (const node of nodes) {
    node.ways = waysOf(forest, node.inForest).map((way) => {
      const children = [forest.left[way], forest.right[way]].filter((child) => child !== NONE);
      return { rule: forest.rule[way], dot: forest.dot[way], children: children.map((child) => nodes[child]) };
    });
  }
  return withParents(nodes);
}

/**
 * Returns the nodes that are not intermediate, or null if that takes too many ways, as binarising is there to prevent.
 * @param {Forest} forest
 */
function wholeRuleGraph(forest) {
  const mostWays = 1000;
  const nodes = binarisedGraph(forest).filter(({ kind }) => kind !== "partial");
  let count = 0;
  for (const node of nodes) {
    const pending = node.ways.toReversed();
    node.ways = [];
    for (let way = pending.pop(); way && count <= mostWays; way = pending.pop()) {
      const { rule, dot, children } = way;
      const [first, ...rest] = children;
      if (first.kind === "partial") {
        pending.push(...first.ways.map((inner) => ({ rule, dot, children: [...inner.children, ...rest] })).reverse());
      } else {
        node.ways.push(way);
        count++;
      }
    }
  }
  return count > mostWays ? null : withParents(nodes);
}

/**
 * @param {Forest} forest
 * @param {number} node
 * @returns {GraphNode}
 */
function newGraphNode(forest, node) {
  const start = forest.start[node];
  const end = forest.end[node];
  const symbol = forest.symbol[node];
  const [way] = waysOf(forest, node);
  const common = { inForest: node, start, end, ways: [], parents: [] };
  if (way === undefined && symbol === NONE) {
    return { ...common, kind: "empty", label: "ε" };
  }
  if (way === undefined) {
    return { ...common, kind: "terminal", label: quoted(start, end) };
  }
  if (symbol === NONE) {
    return { ...common, kind: "partial", label: ruleText(forest.rule[way], forest.dot[way]) };
  }
  return { ...common, kind: "symbol", label: nameOf(symbol) };
}

/** @param {GraphNode[]} nodes */
function withParents(nodes) {
  nodes.forEach((node) => (node.parents = []));
  for (const node of nodes) {
    node.ways.flatMap((way) => way.children).forEach((child) => child.parents.push(node));
  }
  return nodes;
}
