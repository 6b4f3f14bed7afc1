// Switching the reading of an ambiguous node.
//
// A reading is a rule with the spans of its children. The forest spreads it over the node itself, its intermediate
// nodes and its helpers, so it is the list of the ways chosen at those that have several, as a walk from the left
// meets them. The choices turn like the wheels of an odometer. Only the tree in view is ever built, so the number of
// trees does not matter.
/* exported Readings */
"use strict";

/**
 * @typedef {object} Reading
 * @property {number} rule
 * @property {number[]} children Nodes of the forest.
 * @property {{node: number, choice: number}[]} wheels
 * @property {number} number Its place among the node's readings from 1, unless there are MANY_READINGS.
 */

class Readings {
  /** Empty rules can make a tree exponentially large. */
  static MOST_NEW_NODES = 1_000_000;

  #cyclic;

  /** @param {Forest} forest */
  constructor(forest) {
    this.forest = forest;
    this.#cyclic = new Set(forest.cyclic);
  }

  /** @param {number} node */
  #countWays(node) {
    return this.forest.firstWay[node + 1] - this.forest.firstWay[node];
  }

  /**
   * Reports whether a reading goes on through a node, which no tree shows.
   * @param {number} node
   */
  #isWithinReading(node) {
    const symbol = this.forest.symbol[node];
    return symbol === NONE ? this.#countWays(node) > 0 : Boolean(grammar.symbols[symbol].isHelper);
  }

  /** @param {number} node */
  #countWithin(node) {
    return node !== NONE && this.#isWithinReading(node) ? this.forest.readings[node] : 1;
  }

  /**
   * Follows a list of choices. Where it ends, the first ways are taken, or else the last that lead out of cycles.
   * @param {number} root A node of the forest.
   * @param {number[]} choices
   * @param {"first" | "last"} rest
   * @returns {Reading}
   */
  read(root, choices, rest = "first") {
    const { firstWay, left, right, symbol, rule } = this.forest;
    /** @type {Reading} */
    const reading = { rule: NONE, children: [], wheels: [], number: 1 };
    // With each node goes the number of readings of all that comes after it.
    const pending = [{ node: root, after: 1 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, after } = next;
      const isRoot = reading.rule === NONE;
      if (!isRoot && !this.#isWithinReading(node)) {
        if (symbol[node] !== NONE) {
          reading.children.push(node);
        }
        continue;
      }
      let way = firstWay[node];
      if (this.#countWays(node) > 1) {
        const takesLast = rest === "last" && (isRoot || !this.#cyclic.has(node));
        const choice = choices[reading.wheels.length] ?? (takesLast ? this.#countWays(node) - 1 : 0);
        reading.wheels.push({ node, choice });
        for (; way < firstWay[node] + choice; way++) {
          reading.number += this.#countWithin(left[way]) * this.#countWithin(right[way]) * after;
        }
      }
      reading.rule = isRoot ? rule[way] : reading.rule;
      pending.push({ node: right[way], after });
      if (left[way] !== NONE) {
        pending.push({ node: left[way], after: after * this.#countWithin(right[way]) });
      }
    }
    return reading;
  }

  /**
   * Returns the reading after or before the one that a node has. After the last comes the first.
   * @param {TreeNode} node
   * @param {1 | -1} direction
   */
  neighbour(node, direction) {
    const { wheels } = this.read(node.inForest, node.choices);
    const turning = wheels.findLastIndex((wheel) => {
      const choice = wheel.choice + direction;
      return choice >= 0 && choice < this.#countWays(wheel.node);
    });
    const choices = node.choices.slice(0, turning + 1);
    if (turning >= 0) {
      choices[turning] += direction;
    }
    return this.read(node.inForest, choices, direction > 0 ? "first" : "last");
  }

  /**
   * Gives a node a reading. What the old one has in common with it stays as it is, and the rest takes its first.
   * Returns false, and changes nothing, if the tree would be too large.
   * @param {TreeNode} node
   * @param {Reading} reading
   */
  take(node, reading) {
    // An empty node can stand twice in a tree, so it is made anew.
    const spansText = preorder(node).slice(1).filter(({ start, end }) => start < end);
    const old = new Map(spansText.toReversed().map((below) => [below.inForest, below]));
    /** @type {{parent: TreeNode, reading: Reading, children: TreeNode[]}[]} */
    const changes = [{ parent: node, reading, children: [] }];
    for (const change of changes) {
      if (changes.length > Readings.MOST_NEW_NODES) {
        return false;
      }
      for (const inForest of change.reading.children) {
        const child = old.get(inForest) ?? this.#newNode(inForest);
        change.children.push(child);
        if (!old.has(inForest) && this.#countWays(inForest) > 0) {
          changes.push({ parent: child, reading: this.read(inForest, []), children: [] });
        }
      }
    }
    for (const change of changes) {
      change.parent.rule = change.reading.rule;
      change.parent.choices = change.reading.wheels.map(({ choice }) => choice);
      change.parent.children = change.children;
      change.children.forEach((child) => (child.parent = change.parent));
      addEpsilon(change.parent);
    }
    return true;
  }

  /** @param {number} inForest */
  #newNode(inForest) {
    const { symbol, start, end, readings } = this.forest;
    const node = newTreeNode(null, symbol[inForest], start[inForest], end[inForest]);
    node.inForest = inForest;
    node.readings = readings[inForest];
    return node;
  }
}
