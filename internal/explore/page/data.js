// What the Go package has worked out. Symbols, rules, steps and nodes are numbers, and NONE stands for none.
// A position lies between two tokens, and a span runs from one position to another.
/* exported data, grammar, input, NONE, MANY_READINGS */
"use strict";

const NONE = -1;

/** Where the count of a node's readings stops. */
const MANY_READINGS = 2 ** 31 - 1;

/**
 * A part is null if it is left out, and leftOut then says why. The forest can be there for the tree alone.
 * @typedef {object} Page
 * @property {string} grammarName
 * @property {string} inputName
 * @property {string} verdict
 * @property {string} unit
 * @property {?Failure} failure
 * @property {?Grammar} grammar
 * @property {?Input} input
 * @property {?Steps} steps
 * @property {?Tree} tree
 * @property {?Forest} forest
 * @property {Partial<Record<ViewName | "grammar" | "input" | "readings", Omission>>} leftOut
 */

/** @typedef {"steps" | "tree" | "forest"} ViewName */
/** @typedef {{why: string, try: string}} Omission */
/** @typedef {{position: number, place: string, message: string, expected: string[], hints: string[]}} Failure */

/**
 * @typedef {object} Grammar
 * @property {{name: string, isTerminal?: boolean, isHelper?: boolean, rules?: number[]}[]} symbols
 *   A helper stands for a group or for one of ? * +.
 * @property {{lhs: number, rhs: number[], written?: string}[]} rules Written has operators in place of helpers.
 * @property {number[][]} groups Each named symbol, followed by its helpers.
 * @property {number} start
 * @property {string} source
 */

/**
 * @typedef {object} Input
 * @property {string[]} tokens The text of each token, or character.
 * @property {string[]} gaps What was skipped at each position.
 * @property {Partial<Record<number, string>>} names What to call the tokens that have no text.
 */

/**
 * The chart, with a row for each item in the order in which they were made.
 * @typedef {object} Steps
 * @property {number[]} set
 * @property {number[]} rule
 * @property {number[]} dot
 * @property {number[]} origin
 * @property {("init" | "predict" | "scan" | "complete")[]} op
 * @property {number[]} from The item that predicted this one, or the same rule one symbol back.
 * @property {number[]} by The finished item of a completion, or NONE for a step over an empty symbol.
 * @property {number} sets
 * @property {number[]} last The items that decide the verdict.
 * @property {string} note
 */

/**
 * The tree that parse prints, with a row for each node in pre-order.
 * @typedef {object} Tree
 * @property {number[]} parent
 * @property {number[]} symbol
 * @property {number[]} rule NONE for a leaf.
 * @property {number[]} start
 * @property {number[]} end
 * @property {number[]} inForest Empty if readings cannot be switched.
 * @property {Partial<Record<number, {of: number, choices: number[]}>>} ambiguous
 */

/**
 * The binarised forest, whose root is node 0. Taking the first way of each node always gives a tree.
 * @typedef {object} Forest
 * @property {number[]} symbol For each node; NONE for an intermediate node and for ε.
 * @property {number[]} start
 * @property {number[]} end
 * @property {number[]} readings As if each named child had one tree.
 * @property {number[]} firstWay The ways of a node end where those of the next begin.
 * @property {number[]} cyclic The nodes that derive themselves.
 * @property {number[]} rule For each way.
 * @property {number[]} dot
 * @property {number[]} left NONE if there is only one child.
 * @property {number[]} right
 */

/** @type {Page} */
const data = JSON.parse(byId("data").textContent ?? "");

/** @type {Grammar} */
const grammar = data.grammar ?? { symbols: [], rules: [], groups: [], start: NONE, source: "" };

/** @type {Input} */
const input = data.input ?? { tokens: [], gaps: [""], names: {} };
