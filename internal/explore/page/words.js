// How symbols, rules, spans and the ways of the forest are written.
/* exported nameOf, counted, ruleContent, ruleText, ruleCode, excerpt, quoted, spanText, waysOf, wayTexts */
"use strict";

/** @param {number} symbol */
function nameOf(symbol) {
  return grammar.symbols[symbol].name;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Writes a rule with a dot after so many symbols, or with none.
 * @param {number} rule
 * @param {number} dot
 * @returns {Content[]}
 */
function ruleContent(rule, dot) {
  const { lhs, rhs } = grammar.rules[rule];
  /** @type {Content[]} */
  const words = rhs.map((s) => (grammar.symbols[s].isTerminal ? element("span", "terminal", nameOf(s)) : nameOf(s)));
  if (dot !== NONE) {
    words.splice(dot, 0, element("span", "dot", "•"));
  } else if (rhs.length === 0) {
    words.push("ε");
  }
  const rightSide = element("span", "");
  words.forEach((word) => rightSide.append(" ", word));
  return [element("span", "left-side", `${nameOf(lhs)} →`), rightSide];
}

/**
 * @param {number} rule
 * @param {number} dot
 */
function ruleText(rule, dot) {
  return element("span", "", ...ruleContent(rule, dot)).textContent ?? "";
}

/**
 * Writes a rule as its author did, with operators in place of helpers.
 * @param {number} rule
 * @returns {Content[]}
 */
function ruleCode(rule) {
  const { lhs, written } = grammar.rules[rule];
  return written ? [element("span", "left-side", `${nameOf(lhs)} →`), ` ${written}`] : ruleContent(rule, NONE);
}

/**
 * Returns the text of a span on one line, without its middle if it is long.
 * @param {number} start
 * @param {number} end
 */
function excerpt(start, end) {
  const kept = 14;
  /** @type {(from: number, to: number) => string[]} */
  const characters = (from, to) => {
    let text = "";
    for (let at = from; at < to; at++) {
      text += at > from && input.gaps[at] ? " " : "";
      text += input.tokens[at];
    }
    return [...text.replaceAll("\n", "↵").replaceAll("\t", "⇥")];
  };
  const head = characters(start, Math.min(end, start + 2 * kept));
  if (end - start <= 2 * kept && head.length <= 2 * kept + 1) {
    return head.join("");
  }
  const tail = characters(Math.max(start, end - kept), end);
  return `${head.slice(0, kept).join("")}…${tail.slice(-kept).join("")}`;
}

/**
 * Writes a span's text in quotes. A token without text is written by its name.
 * @param {number} start
 * @param {number} end
 */
function quoted(start, end) {
  const name = end === start + 1 ? input.names[start] : undefined;
  const text = excerpt(start, end);
  // A script that runs from right to left must not take the words and numbers after it along.
  const leftToRight = /[\u0590-\u08ff\ufb1d-\ufefc]/.test(text) ? "\u200e" : "";
  return name ?? `“${text}”${leftToRight}`;
}

/**
 * @param {number} start
 * @param {number} end
 */
function spanText(start, end) {
  return start === end ? `the empty text at ${start}` : `${quoted(start, end)} from ${start} to ${end}`;
}

/**
 * @param {Forest} forest
 * @param {number} node
 */
function waysOf(forest, node) {
  const first = forest.firstWay[node];
  return Array.from({ length: forest.firstWay[node + 1] - first }, (_, index) => first + index);
}

/**
 * Writes each way to derive a node: its rule and, where a rule has several ways, the text that its last symbol takes.
 * @param {Forest} forest
 * @param {number} node
 */
function wayTexts(forest, node) {
  const ways = waysOf(forest, node);
  return ways.map((way) => {
    const rule = forest.rule[way];
    const { rhs } = grammar.rules[rule];
    const dot = forest.dot[way];
    const isWhole = dot === rhs.length;
    if (forest.left[way] === NONE || !ways.some((other) => other !== way && forest.rule[other] === rule)) {
      return isWhole ? (element("span", "", ...ruleCode(rule)).textContent ?? "") : ruleText(rule, dot);
    }
    const right = forest.right[way];
    const last = nameOf(rhs[dot - 1]);
    const which = rhs.indexOf(rhs[dot - 1]) < dot - 1 ? `the last ${last}` : last;
    const span = spanText(forest.start[right], forest.end[right]);
    return `${ruleText(rule, isWhole ? NONE : dot)}, where ${which} is ${span}`;
  });
}
