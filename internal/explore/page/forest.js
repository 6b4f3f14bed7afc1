// The Forest view: selecting and pointing.
/* exported ForestView */
"use strict";

/** @implements {View} */
class ForestView {
  section = byId("forest");
  stage = byId("forest-stage");
  #panes;
  #binarised;
  #wholeRules;
  #nodes;
  #selected;
  /** @type {?ForestPicture} */
  #picture = null;

  /** @type {Partial<Record<string, () => void>>} */
  keys = {
    ArrowLeft: () => this.#select(this.#nodes[this.#nodes.indexOf(this.#selected) - 1]),
    ArrowRight: () => this.#select(this.#nodes[this.#nodes.indexOf(this.#selected) + 1]),
    ArrowUp: () => this.#select(this.#selected.parents[0]),
    ArrowDown: () => this.#select(this.#selected.ways[0]?.children[0]),
    Home: () => this.#select(this.#nodes[0]),
    End: () => this.#select(this.#nodes.at(-1)),
    b: () => this.#switchBinarised(),
  };

  /**
   * @param {Forest} forest
   * @param {Panes} panes
   */
  constructor(forest, panes) {
    this.#panes = panes;
    this.#binarised = binarisedGraph(forest);
    this.#wholeRules = wholeRuleGraph(forest);
    this.#nodes = this.#wholeRules ?? this.#binarised;
    this.#selected = this.#nodes[0];
    /** @type {(event: Event) => GraphNode} */
    const nodeOf = (event) => this.#nodes[numberAt(event, "node") ?? NONE] ?? this.#selected;
    this.stage.addEventListener("pointermove", (event) => this.#mark(nodeOf(event)));
    this.stage.addEventListener("pointerleave", () => this.#mark(this.#selected));
    this.stage.addEventListener("click", (event) => this.#select(nodeOf(event)));
    byId("binarised").ariaDisabled = String(!this.#wholeRules);
    onClick("binarised", () => this.#switchBinarised());
  }

  show() {
    const isBinarised = this.#nodes === this.#binarised;
    byId("binarised").ariaPressed = String(isBinarised);
    byId("partial-legend").hidden = !isBinarised;
    this.#panes.grammar.showAsWritten(false);
    this.#picture = new ForestPicture(this.stage, this.#nodes);
    this.#select(this.#selected);
  }

  /** @param {?number} position */
  pointAtText(position) {
    this.#mark(position === null ? this.#selected : this.#leafAt(position));
  }

  /** @param {number} position */
  pickText(position) {
    this.#select(this.#leafAt(position));
  }

  /** @param {?number} rule */
  pointAtRule(rule) {
    if (rule === null) {
      this.#mark(this.#selected);
      return;
    }
    const nodes = this.#nodesOf(rule);
    this.#picture?.light(nodes, []);
    this.#panes.input.mark(nodes.map(({ start, end }) => ({ start, end, role: "now" })));
    this.#panes.grammar.mark([{ rule, dot: NONE, role: "now" }]);
  }

  /** @param {number} rule */
  pickRule(rule) {
    const nodes = this.#nodesOf(rule);
    this.#select(nodes.find((node) => node.inForest > this.#selected.inForest) ?? nodes[0]);
  }

  /** @param {number} rule */
  #nodesOf(rule) {
    return this.#nodes.filter((node) => node.ways.some((way) => way.rule === rule));
  }

  /** @param {number} position */
  #leafAt(position) {
    const leaves = this.#nodes.filter(({ kind }) => kind === "terminal");
    return leaves.find(({ start, end }) => start <= position && position < end) ?? this.#selected;
  }

  #switchBinarised() {
    this.#nodes = this.#nodes === this.#binarised ? (this.#wholeRules ?? this.#binarised) : this.#binarised;
    this.#selected = this.#nodes.find((node) => node.inForest === this.#selected.inForest) ?? this.#nodes[0];
    this.show();
  }

  /** @param {GraphNode} node */
  #mark(node) {
    this.#picture?.light([node], node.ways);
    this.#panes.input.mark([{ start: node.start, end: node.end, role: "now" }]);
    this.#panes.grammar.mark(node.ways.map(({ rule }) => ({ rule, dot: NONE, role: "now" })));
  }

  /** @param {GraphNode | undefined} node Where a key leads nowhere, the selection stays. */
  #select(node = this.#selected) {
    this.#selected = node;
    this.#picture?.elements.forEach((drawn, other) => (drawn.ariaSelected = String(other === node)));
    const drawn = this.#picture?.elements.get(node);
    this.stage.setAttribute("aria-activedescendant", drawn?.id ?? "");
    this.#mark(node);
    reveal(drawn);
    this.#panes.input.reveal(node.start, node.end);
    this.#panes.grammar.reveal(node.ways[0]?.rule ?? NONE);
    byId("forest-caption").replaceChildren(...forestCaption(node));
  }
}

/** @param {GraphNode} node */
function forestCaption(node) {
  const span = spanText(node.start, node.end);
  const derives = node.ways.length > 0 ? ` derives ${span} in ${counted(node.ways.length, "way")}.` : ` is ${span}.`;
  const shared = node.parents.length > 1 ? ` It is stored once and used ${node.parents.length} times.` : "";
  const ways = element("p", "");
  node.ways.forEach(({ rule, dot, children }, index) => {
    const parts = children.map(({ start, end }) => (start === end ? "ε" : quoted(start, end))).join(" ");
    const written = ruleText(rule, node.kind === "partial" ? dot : NONE);
    ways.append(element("code", wayColour(index), `${written}: ${parts}`), " ");
  });
  return [element("p", "", element("code", "now", node.label), derives, shared), ways];
}
