// The pane of the grammar, which marks rules and reports the one that is pointed at.
/* exported GrammarPane */
"use strict";

/** @typedef {{rule: number, dot: number, role: Role}} MarkedRule */

class GrammarPane {
  static LINE_HEIGHT = 22;

  #pane = byId("grammar");
  #marks = new Marks();
  /** @type {Map<number, HTMLElement>} The row of each rule, in the order of the pane. */
  #rows = new Map();
  /** @type {number[]} The rules that are written with a dot for now. */
  #dotted = [];
  #isAsWritten = true;

  /** @param {Listener} listener */
  constructor(listener) {
    const groupsAlwaysLaidOut = 20;
    grammar.groups.forEach((group, index) => {
      const block = element("div", index < groupsAlwaysLaidOut ? "" : "block");
      const rules = group.flatMap((symbol) => grammar.symbols[symbol].rules ?? []);
      rules.forEach((rule) => block.append(this.#addRow(rule)));
      block.firstElementChild?.classList.add("first");
      block.style.containIntrinsicBlockSize = `auto ${rules.length * GrammarPane.LINE_HEIGHT}px`;
      this.#pane.append(block);
    });
    this.#pane.classList.add("as-written");
    listenToPane(this.#pane, "rule", (rule, key) => this.#move(rule, key), listener);
    onClick("show-source", () => this.#switchSource());
  }

  /** @param {number} rule */
  #addRow(rule) {
    const row = element("div", this.#isOfHelper(rule) ? "rule helper" : "rule");
    row.dataset.rule = String(rule);
    this.#rows.set(rule, row);
    this.#write(rule, NONE);
    return row;
  }

  /** @param {number} rule */
  #isOfHelper(rule) {
    return Boolean(grammar.symbols[grammar.rules[rule].lhs].isHelper);
  }

  /**
   * @param {number} rule
   * @param {number} dot
   */
  #write(rule, dot) {
    this.#rows.get(rule)?.replaceChildren(...(this.#isAsWritten ? ruleCode(rule) : ruleContent(rule, dot)));
  }

  #switchSource() {
    const source = byId("source");
    source.textContent = grammar.source;
    source.hidden = this.#pane.hidden;
    this.#pane.hidden = !source.hidden;
    byId("show-source").ariaPressed = String(this.#pane.hidden);
  }

  /**
   * @param {?number} rule
   * @param {string} key
   */
  #move(rule, key) {
    const shown = [...this.#rows.keys()].filter((other) => !this.#isAsWritten || !this.#isOfHelper(other));
    const here = rule === null ? NONE : shown.indexOf(rule);
    /** @type {Partial<Record<string, number>>} */
    const moves = { ArrowUp: here - 1, ArrowDown: here + 1, Home: 0, End: shown.length - 1 };
    const next = moves[key];
    return next === undefined ? null : (shown[Math.max(0, Math.min(next, shown.length - 1))] ?? null);
  }

  /**
   * Chooses between the rules as they were written, which a tree shows, and the parser's, which have helpers.
   * @param {boolean} isAsWritten
   */
  showAsWritten(isAsWritten) {
    if (isAsWritten === this.#isAsWritten) {
      return;
    }
    this.mark([]);
    this.#isAsWritten = isAsWritten;
    this.#pane.classList.toggle("as-written", isAsWritten);
    for (const rule of this.#rows.keys()) {
      if (grammar.rules[rule].written) {
        this.#write(rule, NONE);
      }
    }
  }

  /**
   * Marks rules, in place of those that were marked. Of two marks on one rule, the first counts.
   * @param {MarkedRule[]} marked
   */
  mark(marked) {
    this.#marks.clear();
    this.#dotted.forEach((rule) => this.#write(rule, NONE));
    this.#dotted = [];
    const done = new Set();
    for (const { rule, dot, role } of marked) {
      if (done.has(rule)) {
        continue;
      }
      done.add(rule);
      this.#marks.add(this.#rows.get(rule), role);
      if (dot !== NONE) {
        this.#write(rule, dot);
        this.#dotted.push(rule);
      }
    }
  }

  /** @param {number} rule */
  reveal(rule) {
    reveal(this.#rows.get(rule));
  }
}
