// The tree that is shown. It can be as deep as the input is long, so nothing here recurses.
/* exported newTreeNode, firstTree, preorder, addEpsilon, unfold, unfoldFirstLevels, nodeAt, ruleAt */
"use strict";

/**
 * @typedef {object} TreeNode
 * @property {?TreeNode} parent
 * @property {TreeNode[]} children
 * @property {number} symbol NONE for ε.
 * @property {number} rule NONE for a leaf.
 * @property {number} start
 * @property {number} end
 * @property {number} inForest NONE if readings cannot be switched.
 * @property {number} readings
 * @property {number[]} choices The reading that is taken; see readings.js.
 * @property {boolean} isOpen
 */

/**
 * @param {?TreeNode} parent
 * @param {number} symbol
 * @param {number} start
 * @param {number} end
 * @returns {TreeNode}
 */
function newTreeNode(parent, symbol, start, end) {
  return {
    parent, children: [], symbol, rule: NONE, start, end, inForest: NONE, readings: 1, choices: [], isOpen: false,
  };
}

/**
 * Returns the root of the tree that parse prints.
 * @param {Tree} tree
 */
function firstTree(tree) {
  /** @type {TreeNode[]} */
  const nodes = [];
  tree.parent.forEach((parent, row) => {
    const node = newTreeNode(nodes[parent] ?? null, tree.symbol[row], tree.start[row], tree.end[row]);
    node.rule = tree.rule[row];
    node.inForest = tree.inForest[row] ?? NONE;
    node.readings = tree.ambiguous[row]?.of ?? 1;
    node.choices = tree.ambiguous[row]?.choices ?? node.choices;
    node.parent?.children.push(node);
    nodes.push(node);
  });
  nodes.forEach(addEpsilon);
  return nodes[0];
}

/**
 * Gives a branch that derives nothing an ε for a child.
 * @param {TreeNode} node
 */
function addEpsilon(node) {
  if (node.rule !== NONE && node.children.length === 0 && node.start === node.end) {
    node.children.push(newTreeNode(node, NONE, node.start, node.end));
  }
}

/**
 * Lists a node and those below it, each before its children.
 * @param {TreeNode} root
 * @param {(node: TreeNode) => boolean} isEntered
 */
function preorder(root, isEntered = () => true) {
  const nodes = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    if (isEntered(node)) {
      node.children.toReversed().forEach((child) => pending.push(child));
    }
  }
  return nodes;
}

/**
 * Unfolds a small tree. Of a large one it unfolds the long spans on the first levels, which gives an overview.
 * @param {TreeNode} root
 */
function unfoldFirstLevels(root) {
  const mostInSmallTree = 200;
  const mostRows = 600;
  const mostLevels = 6;
  const longestFolded = 12;
  const isSmall = preorder(root).length <= mostInSmallTree;
  const rows = [{ node: root, level: 0 }];
  for (const { node, level } of rows) {
    const hasRoom = level < mostLevels && rows.length < mostRows;
    if (node === root || isSmall || (hasRoom && node.end - node.start > longestFolded)) {
      unfold(node).children.forEach((child) => rows.push({ node: child, level: level + 1 }));
    }
  }
}

/**
 * Unfolds a node and the chain of only children below it, and returns the last of them.
 * @param {TreeNode} node
 */
function unfold(node) {
  let last = node;
  last.isOpen = true;
  while (last.children.length === 1) {
    last = last.children[0];
    last.isOpen = true;
  }
  return last;
}

/**
 * Returns the deepest node that holds the token after a position.
 * @param {TreeNode} root
 * @param {number} position
 * @param {(node: TreeNode) => boolean} isEntered
 */
function nodeAt(root, position, isEntered = () => true) {
  let node = root;
  for (;;) {
    const child = node.children.find(({ start, end }) => start <= position && position < end);
    if (!child || !isEntered(node)) {
      return node;
    }
    node = child;
  }
}

/**
 * Returns the rule of a branch, or the rule that a leaf stands in.
 * @param {TreeNode} node
 */
function ruleAt(node) {
  return node.rule === NONE ? (node.parent?.rule ?? NONE) : node.rule;
}
