// The chart as it stands after a step. Items that are still to come keep their room, so nothing moves as it fills.
// Of a long chart only the sets that matter to the step are in the page, so a step's cost does not grow with it.
/* exported ChartPicture */
"use strict";

/** @typedef {{step: number, role: Role}} MarkedItem */

class ChartPicture {
  static MOST_SETS_SHOWN = 24;
  static MOST_ITEMS_SHOWN = 400;

  #stage = byId("chart");
  #marks = new Marks();
  #steps;
  #isWhole;
  /** @type {Map<number, HTMLElement>} The sets that have been drawn. */
  #cards = new Map();
  /** @type {HTMLElement[]} The items that have been drawn, by their steps. */
  #rows = [];
  /** @type {number[]} */
  #shown = [];

  /** @type {number[]} The first step of each set, and then the number of items. */
  firstOfSet = [];

  /** @param {Steps} steps */
  constructor(steps) {
    this.#steps = steps;
    this.#isWhole = steps.sets <= ChartPicture.MOST_SETS_SHOWN && steps.set.length <= ChartPicture.MOST_ITEMS_SHOWN;
    this.#stage.classList.toggle("partial", !this.#isWhole);
    let step = 0;
    for (let set = 0; set <= steps.sets; set++) {
      while (steps.set[step] < set) {
        step++;
      }
      this.firstOfSet.push(step);
    }
  }

  /**
   * @param {number} current The last step that has been taken.
   * @param {number} currentSet
   * @param {MarkedItem[]} marked The first is the one to bring into view.
   */
  show(current, currentSet, marked) {
    const sets = this.#setsFor(currentSet, marked);
    if (sets.join() !== this.#shown.join()) {
      this.#shown = sets;
      this.#stage.replaceChildren(...sets.flatMap((set, index) => this.#withGap(set, sets[index - 1] ?? NONE)));
    }
    for (const set of sets) {
      this.#card(set).classList.toggle("current", set === currentSet);
      this.#card(set).classList.toggle("ahead", set > currentSet);
      for (let step = this.firstOfSet[set]; step < this.firstOfSet[set + 1]; step++) {
        this.#rows[step].classList.toggle("ahead", step > current);
      }
    }
    this.#marks.clear();
    marked.forEach(({ step, role }) => this.#marks.add(this.#rows[step], role));
    // The item in hand is revealed last, in case they do not all fit.
    const fewest = 3;
    marked.slice(0, fewest).reverse().forEach(({ step }) => reveal(this.#rows[step]));
  }

  /**
   * @param {number} currentSet
   * @param {MarkedItem[]} marked
   */
  #setsFor(currentSet, marked) {
    const { sets, set } = this.#steps;
    if (this.#isWhole) {
      return Array.from({ length: sets }, (_, index) => index);
    }
    const needed = new Set([currentSet, ...marked.map(({ step }) => set[step])]);
    if (needed.size === 1 && currentSet > 0) {
      needed.add(currentSet - 1);
    }
    return [...needed].sort((a, b) => a - b);
  }

  /**
   * Returns a set, after an ellipsis if sets are left out before it.
   * @param {number} set
   * @param {number} before
   */
  #withGap(set, before) {
    return set === before + 1 ? [this.#card(set)] : [element("span", "faint", "…"), this.#card(set)];
  }

  /** @param {number} set */
  #card(set) {
    const known = this.#cards.get(set);
    if (known) {
      return known;
    }
    const after = set === 0 ? "" : ` after ${quoted(set - 1, set)}`;
    const card = element("div", "set", element("h3", "", element("b", "", `Set ${set}`), after));
    const first = this.firstOfSet[set];
    for (let step = first; step < this.firstOfSet[set + 1]; step++) {
      this.#rows[step] = card.appendChild(this.#row(step, `${set}.${step - first + 1}`));
    }
    if (first === this.firstOfSet[set + 1]) {
      card.append(element("div", "item faint", "within a terminal"));
    }
    this.#cards.set(set, card);
    return card;
  }

  /**
   * @param {number} step
   * @param {string} number
   */
  #row(step, number) {
    const { rule, dot, origin, op } = this.#steps;
    const item = element("span", "", ...ruleContent(rule[step], dot[step]));
    const row = element("div", "item", element("small", "", number), item, element("small", "", `@${origin[step]}`));
    row.title = `${op[step]}; the rule began at ${origin[step]}`;
    row.dataset.step = String(step);
    return row;
  }
}
