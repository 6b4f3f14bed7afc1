// The page as a whole: its header, the choice of a view, and the keys. A view is made when it is first shown.
"use strict";

/** @typedef {{input: InputPane, grammar: GrammarPane}} Panes */

/**
 * @typedef {object} View
 * @property {HTMLElement} section
 * @property {HTMLElement} stage What gets the focus.
 * @property {Partial<Record<string, () => void>>} keys
 * @property {() => void} show
 * @property {(position: ?number) => void} pointAtText
 * @property {(position: number) => void} pickText
 * @property {(rule: ?number) => void} pointAtRule
 * @property {(rule: number) => void} pickRule
 */

/**
 * What stands in for a view that is left out.
 * @implements {View}
 */
class LeftOutView {
  section = byId("left-out");
  stage = this.section;
  keys = {};
  #name;
  #panes;

  /**
   * @param {ViewName} name
   * @param {Panes} panes
   */
  constructor(name, panes) {
    this.#name = name;
    this.#panes = panes;
  }

  show() {
    const omission = data.leftOut[this.#name];
    this.section.replaceChildren(
      element("h3", "", `The ${byId(`show-${this.#name}`).textContent} view is left out`),
      element("p", "", omission?.why ?? ""),
      element("p", "", ...(omission?.try ?? "").split(/( )/).map((word) => element("span", "word", word))),
    );
    this.#panes.grammar.mark([]);
    this.#panes.input.mark(data.failure ? failureSpans(data.failure) : []);
    if (data.failure) {
      this.section.append(element("div", "caption tall", ...failureContent(data.failure, "")));
      this.#panes.input.reveal(Math.min(data.failure.position, input.tokens.length));
    }
  }

  pointAtText() {}
  pickText() {}
  pointAtRule() {}
  pickRule() {}
}

class Explorer {
  /** @type {ViewName[]} */
  static NAMES = ["steps", "tree", "forest"];

  /** @type {Map<ViewName, View>} */
  #views = new Map();
  /** @type {?View} */
  #view = null;

  /** @type {Panes} */
  #panes = {
    input: new InputPane({
      point: (position) => this.#view?.pointAtText(position),
      pick: (position) => this.#view?.pickText(position),
      takeFocus: () => this.#view?.stage.focus({ preventScroll: true }),
    }),
    grammar: new GrammarPane({
      point: (rule) => this.#view?.pointAtRule(rule),
      pick: (rule) => this.#view?.pickRule(rule),
      takeFocus: () => this.#view?.stage.focus({ preventScroll: true }),
    }),
  };

  /** @type {Partial<Record<string, () => void>>} */
  #keys = {
    1: () => this.#show("steps"),
    2: () => this.#show("tree"),
    3: () => this.#show("forest"),
    t: switchTheme,
    "?": showKeys,
  };

  start() {
    fillHeadings();
    Explorer.NAMES.forEach((name) => onClick(`show-${name}`, () => this.#show(name)));
    onClick("switch-theme", switchTheme);
    onClick("show-keys", showKeys);
    document.addEventListener("keydown", (event) => this.#press(event));
    window.addEventListener("resize", () => this.#view?.show());
    const asked = Explorer.NAMES.find((name) => location.hash === `#${name}`);
    this.#show(asked ?? (data.tree ? "tree" : "steps"));
  }

  /** @param {ViewName} name */
  #show(name) {
    const view = this.#views.get(name) ?? this.#newView(name);
    this.#views.set(name, view);
    if (this.#view) {
      this.#view.section.hidden = true;
    }
    this.#view = view;
    view.section.hidden = false;
    Explorer.NAMES.forEach((other) => (byId(`show-${other}`).ariaCurrent = String(other === name)));
    view.show();
    view.stage.focus({ preventScroll: true });
  }

  /**
   * @param {ViewName} name
   * @returns {View}
   */
  #newView(name) {
    if (name === "steps" && data.steps) {
      return new StepsView(data.steps, this.#panes);
    }
    if (name === "tree" && data.tree) {
      return new TreeView(data.tree, this.#panes);
    }
    if (name === "forest" && data.forest && !data.leftOut.forest) {
      return new ForestView(data.forest, this.#panes);
    }
    return new LeftOutView(name, this.#panes);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    // Some keyboards need AltGr or Option to type a bracket.
    const isBracket = event.key === "[" || event.key === "]";
    const isBrowsers = event.metaKey || (isBracket ? event.ctrlKey && !event.altKey : event.ctrlKey || event.altKey);
    if (event.defaultPrevented || isBrowsers || belongsToControl(event)) {
      return;
    }
    const action = this.#keys[event.key] ?? this.#view?.keys[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}

/**
 * Reports whether a key means something to the control that has the focus.
 * @param {KeyboardEvent} event
 */
function belongsToControl({ target, key }) {
  if (!(target instanceof Element)) {
    return false;
  }
  const presses = key === "Enter" || key === " ";
  return target.closest("select, dialog, pre") !== null || (presses && target.matches("button"));
}

function fillHeadings() {
  document.title = `${data.inputName} under ${data.grammarName}`;
  const size = data.input ? `, ${counted(input.tokens.length, data.unit)}` : "";
  byId("input-name").textContent = data.inputName + size;
  byId("grammar-name").textContent = data.grammarName;
  const verdict = byId("verdict");
  verdict.append(element("b", "", data.verdict), data.failure ? `: ${data.failure.message}` : "");
  verdict.classList.toggle("failed", data.failure !== null);
  for (const part of /** @type {const} */ (["input", "grammar"])) {
    const omission = data.leftOut[part];
    if (omission) {
      byId(part).replaceChildren(element("span", "faint", `Left out. ${omission.why}`));
    }
  }
}

function switchTheme() {
  const { classList } = document.documentElement;
  const followsDarkSystem = !classList.contains("light") && matchMedia("(prefers-color-scheme: dark)").matches;
  const wasDark = classList.contains("dark") || followsDarkSystem;
  classList.toggle("light", wasDark);
  classList.toggle("dark", !wasDark);
}

function showKeys() {
  /** @type {HTMLDialogElement} */ (byId("keys")).showModal();
}

new Explorer().start();
