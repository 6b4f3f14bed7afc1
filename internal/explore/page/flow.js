// The grammar flow graph. A nonterminal A runs from •A to A•, with a track for each rule and a node for each place
// of its dot. All calls and returns at once would be a tangle, so only those of the step in hand are drawn.
/* exported FlowPicture */
"use strict";

/** @typedef {{x: number, y: number}} Point */

/**
 * What a step lights up.
 * @typedef {object} FlowMarks
 * @property {MarkedRule[]} items The first is brought into view.
 * @property {[MarkedRule, MarkedRule][]} calls An item that waits, and one that it predicts.
 * @property {[MarkedRule, MarkedRule][]} returns An item that is finished, and one that it completes.
 * @property {MarkedRule[]} steps An item that is reached along its own track.
 */

class FlowPicture {
  /** A grammar with more rules is drawn in parts. */
  static MOST_RULES = 16;
  static TRACK_HEIGHT = 30;
  static FAN_WIDTH = 26;
  static MARGIN = 14;

  #pane = byId("flow");
  #symbols = grammar.groups.flat();
  #isWhole = this.#symbols.flatMap((symbol) => grammar.symbols[symbol].rules ?? []).length <= FlowPicture.MOST_RULES;
  #lines = shape("g", {});
  #nodes = shape("g", {});
  /** @type {Map<string, Point & {node: Element}>} The nodes that are drawn, by their keys. */
  #drawn = new Map();
  /** @type {Map<string, Element>} An edge along a track has the key of the item that it leads to. */
  #edges = new Map();

  constructor() {
    const part = this.#isWhole ? "" : "The symbols of this step. ";
    byId("flow-note").textContent = `${part}A node is an item, and a dotted edge is a call with its return.`;
    this.#pane.classList.toggle("changing", !this.#isWhole);
  }

  /** @param {FlowMarks} marks */
  show(marks) {
    const mostParts = 6;
    const involved = new Set(marks.items.map(({ rule }) => grammar.rules[rule].lhs));
    this.#draw(this.#isWhole ? this.#symbols : [...involved].slice(0, mostParts).sort((a, b) => a - b));
    for (const [caller, called] of marks.calls) {
      const start = `start ${grammar.rules[called.rule].lhs}`;
      this.#jump(itemKey(caller), start, "from");
      this.#edges.get(`entry ${called.rule}`)?.setAttribute("class", "from");
    }
    for (const [finished, resumed] of marks.returns) {
      const end = `end ${grammar.rules[finished.rule].lhs}`;
      this.#edges.get(`exit ${finished.rule}`)?.setAttribute("class", "by");
      this.#jump(end, itemKey(resumed), "by");
    }
    marks.steps.forEach((item) => this.#edges.get(itemKey(item))?.setAttribute("class", "by"));
    for (const item of marks.items.toReversed()) {
      const node = this.#drawn.get(itemKey(item))?.node;
      node?.setAttribute("class", item.role);
      node?.setAttribute("r", "7");
    }
    reveal(marks.items.length > 0 ? this.#drawn.get(itemKey(marks.items[0]))?.node : null);
  }

  /**
   * Draws nonterminals from left to right, in as many rows as they need.
   * @param {number[]} symbols
   */
  #draw(symbols) {
    const { MARGIN, TRACK_HEIGHT } = FlowPicture;
    this.#lines = shape("g", {});
    this.#nodes = shape("g", {});
    this.#drawn.clear();
    this.#edges.clear();
    const corner = { x: MARGIN, y: 0 };
    let right = 0;
    let bottom = 0;
    for (const symbol of symbols) {
      const rules = grammar.symbols[symbol].rules ?? [];
      const trackWidth = rules.reduce((widest, rule) => Math.max(widest, trackLength(rule)), 0);
      const width = trackWidth + 2 * (endWidth(symbol) + FlowPicture.FAN_WIDTH);
      if (corner.x > MARGIN && corner.x + width + MARGIN > this.#pane.clientWidth) {
        corner.x = MARGIN;
        corner.y = bottom + MARGIN / 2;
      }
      this.#drawSymbol(symbol, corner, width);
      right = Math.max(right, corner.x + width);
      bottom = Math.max(bottom, corner.y + rules.length * TRACK_HEIGHT);
      corner.x += width + 2 * MARGIN;
    }
    const arrow = { id: "arrow", viewBox: "0 0 6 6", refX: 6, refY: 3, markerWidth: 4, markerHeight: 4 };
    const head = shape("marker", { ...arrow, orient: "auto" }, shape("path", { d: "M0 0L6 3L0 6z" }));
    const size = { width: right + MARGIN, height: bottom + 1.5 * MARGIN, role: "img", "aria-label": "The flow graph" };
    this.#pane.replaceChildren(shape("svg", size, head, this.#lines, this.#nodes));
  }

  /**
   * @param {number} symbol
   * @param {Point} corner
   * @param {number} width
   */
  #drawSymbol(symbol, corner, width) {
    const { TRACK_HEIGHT, FAN_WIDTH } = FlowPicture;
    const rules = grammar.symbols[symbol].rules ?? [];
    const mostTracksAboveEnds = 3;
    const firstY = corner.y + TRACK_HEIGHT - 6;
    const y = firstY + (Math.min(rules.length - 1, mostTracksAboveEnds) * TRACK_HEIGHT) / 2;
    const size = endWidth(symbol);
    const entry = { x: corner.x + size, y };
    const exit = { x: corner.x + width - size, y };
    this.#drawEnd(`start ${symbol}`, `•${nameOf(symbol)}`, { x: corner.x + size / 2, y }, size);
    this.#drawEnd(`end ${symbol}`, `${nameOf(symbol)}•`, { x: exit.x + size / 2, y }, size);
    rules.forEach((rule, index) => {
      const first = { x: entry.x + FAN_WIDTH, y: firstY + index * TRACK_HEIGHT };
      const last = this.#drawTrack(rule, first);
      const turn = { x: exit.x - FAN_WIDTH, y: last.y };
      this.#drawEdge(`entry ${rule}`, bend(entry, first), "");
      this.#drawEdge(`exit ${rule}`, `M${last.x} ${last.y}H${turn.x}${bend(turn, exit)}`, "");
    });
  }

  /**
   * @param {string} key
   * @param {string} path
   * @param {string} className
   */
  #drawEdge(key, path, className) {
    this.#edges.set(key, this.#lines.appendChild(shape("path", { d: path, class: className })));
  }

  /**
   * @param {string} key
   * @param {string} label
   * @param {Point} centre
   * @param {number} width
   */
  #drawEnd(key, label, centre, width) {
    const node = shape("rect", { x: centre.x - width / 2, y: centre.y - 11, width, height: 22, rx: 11 });
    this.#nodes.append(node, shape("text", { x: centre.x, y: centre.y + 4.5 }, label));
    this.#drawn.set(key, { ...centre, node });
  }

  /**
   * Draws a rule, and returns where it ends.
   * @param {number} rule
   * @param {Point} first
   */
  #drawTrack(rule, first) {
    const { rhs } = grammar.rules[rule];
    const y = first.y;
    let x = first.x;
    for (let dot = 0; dot <= rhs.length; dot++) {
      const node = shape("circle", { cx: x, cy: y, r: 4.5 }, shape("title", {}, ruleText(rule, dot)));
      this.#nodes.append(node);
      this.#drawn.set(itemKey({ rule, dot }), { x, y, node });
      if (dot < rhs.length) {
        const { name, isTerminal } = grammar.symbols[rhs[dot]];
        const length = edgeLength(rhs[dot]);
        this.#drawEdge(itemKey({ rule, dot: dot + 1 }), `M${x} ${y}h${length}`, isTerminal ? "" : "skip");
        this.#nodes.append(shape("text", { x: x + length / 2, y: y - 5, class: isTerminal ? "terminal" : "" }, name));
        x += length;
      }
    }
    return { x, y };
  }

  /**
   * Draws an arrow that bows downwards, and lights the nodes at its ends.
   * @param {string} fromKey
   * @param {string} toKey
   * @param {Role} role
   */
  #jump(fromKey, toKey, role) {
    const from = this.#drawn.get(fromKey);
    const to = this.#drawn.get(toKey);
    if (!from || !to) {
      return;
    }
    from.node.setAttribute("class", role);
    to.node.setAttribute("class", role);
    const clearance = 11;
    const bow = 34;
    const d = `M${from.x} ${from.y}C${from.x} ${from.y + bow} ${to.x} ${to.y + bow} ${to.x} ${to.y + clearance}`;
    this.#lines.append(shape("path", { d, class: `${role} jump`, "marker-end": "url(#arrow)" }));
  }
}

/** @param {{rule: number, dot: number}} item */
function itemKey(item) {
  return `item ${item.rule} ${item.dot}`;
}

/** @param {number} symbol */
function edgeLength(symbol) {
  return textWidth(nameOf(symbol)) + 24;
}

/** @param {number} symbol */
function endWidth(symbol) {
  return textWidth(`•${nameOf(symbol)}`) + 16;
}

/** @param {number} rule */
function trackLength(rule) {
  return grammar.rules[rule].rhs.reduce((sum, symbol) => sum + edgeLength(symbol), 0);
}

/**
 * Returns a path that leaves and arrives level.
 * @param {Point} from
 * @param {Point} to
 */
function bend(from, to) {
  const middle = (from.x + to.x) / 2;
  return `M${from.x} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
}
