// What each step says.
/* exported itemNumber, stepSentence, verdictSentence, failureContent */
"use strict";

/**
 * Names an item as the chart command does: by its set, and its place in that from 1.
 * @param {Steps} steps
 * @param {number} step
 */
function itemNumber(steps, step) {
  const set = steps.set[step];
  return `${set}.${step - steps.set.indexOf(set) + 1}`;
}

/**
 * @param {Steps} steps
 * @param {number} step
 * @param {Role} role
 */
function citedItem(steps, step, role) {
  const number = element("span", "faint", `${itemNumber(steps, step)} `);
  return element("code", role, number, ...ruleContent(steps.rule[step], steps.dot[step]));
}

/**
 * @param {Steps} steps
 * @param {number} step
 * @returns {Content[]}
 */
function stepSentence(steps, step) {
  const { lhs, rhs } = grammar.rules[steps.rule[step]];
  const set = steps.set[step];
  const now = citedItem(steps, step, "now");
  /** @type {(symbol: number) => Content} */
  const name = (symbol) => element("code", "", nameOf(symbol));
  /** @type {(word: string) => Content} */
  const title = (word) => element("b", "", `${word}. `);
  if (steps.op[step] === "init") {
    return [title("Start"), "The whole input must be ", name(lhs), ", so set 0 begins with its rules: ", now, "."];
  }
  const from = citedItem(steps, steps.from[step], "from");
  if (steps.op[step] === "predict") {
    return [title("Predict"), from, " waits for ", name(lhs), `, so its rules may begin at ${set}: `, now, "."];
  }
  const passed = name(rhs[steps.dot[step] - 1]);
  const span = spanText(steps.set[steps.from[step]], set);
  const moves = [", so the dot moves on: ", now, "."];
  if (steps.op[step] === "scan") {
    return [title("Scan"), from, " waits for ", passed, `, which matches ${span}`, ...moves];
  }
  if (steps.by[step] === NONE) {
    return [title("Complete"), from, " waits for ", passed, ", which can be empty", ...moves];
  }
  const by = citedItem(steps, steps.by[step], "by");
  return [title("Complete"), by, " has found ", passed, ` in ${span}. `, from, " was waiting for it", ...moves];
}

/**
 * Says how the parse ended.
 * @param {Steps} steps
 * @returns {Content[]}
 */
function verdictSentence(steps) {
  const lastSet = steps.sets - 1;
  if (data.failure) {
    const waiting = "The red items wait for a terminal that does not come.";
    return failureContent(data.failure, steps.last.length > 0 ? waiting : "");
  }
  const accepted = element("b", "", "Accepted. ");
  if (steps.last.length === 0) {
    return [accepted];
  }
  const start = element("code", "", nameOf(grammar.start));
  const item = citedItem(steps, steps.last[0], "by");
  return [accepted, "The last set holds ", item, " with origin 0, so ", start, ` derives ${spanText(0, lastSet)}.`];
}

/**
 * @param {Failure} failure
 * @param {string} remark
 * @returns {Content[]}
 */
function failureContent(failure, remark) {
  const title = element("b", "failed", "Rejected. ");
  const lines = [element("p", "", title, `${failure.place}: ${failure.message}. ${remark}`)];
  if (failure.expected.length > 0) {
    const expected = element("p", "expected", "Expected:");
    failure.expected.forEach((terminal) => expected.append(" ", element("code", "terminal", terminal)));
    lines.push(expected);
  }
  return [...lines, ...failure.hints.map((hint) => element("p", "faint", `Hint: ${hint}`))];
}
