// The Steps view: a step for each item of the chart, and a last one for the verdict.
/* exported StepsView */
"use strict";

/** @implements {View} */
class StepsView {
  section = byId("steps");
  stage = byId("chart");
  #slider = /** @type {HTMLInputElement} */ (byId("step-slider"));
  #flow = new FlowPicture();
  #steps;
  #panes;
  #chart;
  #verdictStep;
  #current;

  /** @type {Partial<Record<string, () => void>>} */
  keys = {
    ArrowLeft: () => this.#go(this.#current - 1),
    ArrowRight: () => this.#go(this.#current + 1),
    ArrowUp: () => this.#go(this.#setEnds().findLast((end) => end < this.#current) ?? 0),
    ArrowDown: () => this.#go(this.#setEnds().find((end) => end > this.#current) ?? this.#verdictStep),
    Home: () => this.#go(0),
    End: () => this.#go(this.#verdictStep),
  };

  /**
   * @param {Steps} steps
   * @param {Panes} panes
   */
  constructor(steps, panes) {
    this.#steps = steps;
    this.#panes = panes;
    this.#chart = new ChartPicture(steps);
    this.#verdictStep = steps.set.length;
    this.#current = data.failure ? this.#verdictStep : 0;
    this.#slider.max = String(this.#verdictStep);
    this.#slider.addEventListener("input", () => this.#go(this.#slider.valueAsNumber));
    this.stage.addEventListener("click", (event) => this.#go(numberAt(event, "step") ?? this.#current));
    const buttons = {
      "step-first": "Home", "set-back": "ArrowUp", "step-back": "ArrowLeft",
      "step-on": "ArrowRight", "set-on": "ArrowDown", "step-last": "End",
    };
    Object.entries(buttons).forEach(([id, key]) => onClick(id, () => this.keys[key]?.()));
  }

  show() {
    this.#panes.grammar.showAsWritten(false);
    this.#go(this.#current);
  }

  pointAtText() {}

  pointAtRule() {}

  /** @param {number} position */
  pickText(position) {
    this.#go(this.#chart.firstOfSet[position + 1] ?? this.#verdictStep);
  }

  /** @param {number} rule */
  pickRule(rule) {
    const rules = this.#steps.rule ?? [];
    const step = [rules.indexOf(rule, this.#current + 1), rules.indexOf(rule)].find((found) => found >= 0);
    this.#go(step ?? this.#current);
  }

  /** Returns the last step of each set. */
  #setEnds() {
    return this.#chart.firstOfSet.slice(1).map((first) => first - 1);
  }

  /** @param {number} step */
  #go(step) {
    const steps = this.#steps;
    this.#current = Math.max(0, Math.min(step, this.#verdictStep));
    const isVerdict = this.#current === this.#verdictStep;
    const caption = byId("sentence");
    caption.replaceChildren(...(isVerdict ? verdictSentence(steps) : stepSentence(steps, this.#current)));
    caption.classList.toggle("tall", isVerdict);
    if (this.#current === 0) {
      caption.append(element("p", "faint", `An item's origin, such as @0, is where its rule began. ${steps.note}`));
    } else if (isVerdict) {
      caption.append(element("p", "faint", steps.note));
    }
    this.#slider.value = String(this.#current);
    byId("step-count").textContent = isVerdict
      ? `all ${counted(this.#verdictStep, "item")}`
      : `${(this.#current + 1).toLocaleString("en")} of ${counted(this.#verdictStep, "item")}`;
    ["step-first", "set-back", "step-back"].forEach((id) => (byId(id).ariaDisabled = String(this.#current === 0)));
    ["step-on", "set-on", "step-last"].forEach((id) => (byId(id).ariaDisabled = String(isVerdict)));
    if (isVerdict) {
      this.#lightVerdict();
    } else {
      this.#lightStep(this.#current);
    }
  }

  /** @param {number} step */
  #lightStep(step) {
    const { set, origin, op, from, by } = this.#steps;
    /** @type {MarkedItem[]} */
    const all = [{ step, role: "now" }, { step: from[step], role: "from" }, { step: by[step], role: "by" }];
    const items = all.filter((item) => item.step !== NONE);
    const rules = items.map((item) => this.#ruleOf(item));

    /** @type {MarkedSpan[]} */
    const spans = [{ start: set[step], end: set[step], role: "now" }];
    if (from[step] !== NONE) {
      spans.push({ start: origin[from[step]], end: set[from[step]], role: "from" });
      spans.push({ start: set[from[step]], end: set[step], role: "by" });
    }
    const [caret, ...read] = spans;
    const movesAlongTrack = op[step] === "scan" || (op[step] === "complete" && by[step] === NONE);
    this.#light(set[step], items, [caret, ...read.filter(({ start, end }) => start < end)], {
      items: rules,
      calls: op[step] === "predict" ? [[rules[1], rules[0]]] : [],
      returns: by[step] === NONE ? [] : [[rules[2], rules[0]]],
      steps: movesAlongTrack ? [rules[0]] : [],
    });
  }

  #lightVerdict() {
    const lastSet = this.#steps.sets - 1;
    const role = data.failure ? "failed" : "by";
    /** @type {MarkedItem[]} */
    const items = this.#steps.last.map((step) => ({ step, role }));
    const spans = data.failure ? failureSpans(data.failure) : [];
    if (!data.failure) {
      spans.push({ start: 0, end: lastSet, role });
    }
    this.#light(lastSet, items, spans, {
      items: items.map((item) => this.#ruleOf(item)), calls: [], returns: [], steps: [],
    });
  }

  /**
   * @param {MarkedItem} item
   * @returns {MarkedRule}
   */
  #ruleOf({ step, role }) {
    return { rule: this.#steps.rule[step], dot: this.#steps.dot[step], role };
  }

  /**
   * @param {number} set
   * @param {MarkedItem[]} items
   * @param {MarkedSpan[]} spans
   * @param {FlowMarks} flow
   */
  #light(set, items, spans, flow) {
    this.#flow.show(flow);
    this.#chart.show(this.#current, set, items);
    this.#panes.input.mark(spans);
    this.#panes.input.reveal(set);
    this.#panes.grammar.mark(flow.items);
    this.#panes.grammar.reveal(flow.items[0]?.rule ?? NONE);
  }
}
