// The Tree view: selecting, pointing, folding and switching readings.
/* exported TreeView */
"use strict";

/** @implements {View} */
class TreeView {
  /** The tree of a longer input opens as an outline. */
  static LONGEST_DIAGRAM = 24;

  section = byId("tree");
  stage = byId("tree-stage");
  #tree;
  #panes;
  #readings;
  #picture;
  #root;
  #selected;

  /** @type {Partial<Record<string, () => void>>} */
  keys = {
    ArrowUp: () => this.#moveBy(-1),
    ArrowDown: () => this.#moveBy(1),
    ArrowLeft: () => (this.#isUnfolded() ? this.#toggle() : this.#select(this.#selected.parent ?? this.#root)),
    ArrowRight: () => (this.#isUnfolded() ? this.#moveBy(1) : this.#toggle()),
    Home: () => this.#select(this.#root),
    End: () => this.#moveBy(Infinity),
    Enter: () => this.#toggle(),
    " ": () => this.#toggle(),
    "[": () => this.#turn(-1),
    "]": () => this.#turn(1),
    "+": () => this.#setAllOpen(true),
    "-": () => this.#setAllOpen(false),
    n: () => this.#selectNext((node) => node.readings > 1),
    r: () => this.#backToFirstTree(),
    o: () => this.#switchShape(),
  };

  /**
   * @param {Tree} tree
   * @param {Panes} panes
   */
  constructor(tree, panes) {
    this.#tree = tree;
    this.#panes = panes;
    this.#readings = data.forest && tree.inForest.length > 0 ? new Readings(data.forest) : null;
    this.#picture = new TreePicture(this.#readings);
    this.#picture.isDiagram = input.tokens.length <= TreeView.LONGEST_DIAGRAM;
    this.#root = firstTree(tree);
    this.#selected = this.#root;
    unfoldFirstLevels(this.#root);

    const isAmbiguous = Object.keys(tree.ambiguous).length > 0;
    byId("next-ambiguous").hidden = !isAmbiguous;
    byId("first-tree").hidden = !this.#readings;
    const buttons = { "tree-shape": "o", "unfold-all": "+", "fold-all": "-", "next-ambiguous": "n", "first-tree": "r" };
    Object.entries(buttons).forEach(([id, key]) => onClick(id, () => this.keys[key]?.()));
    this.#listenToPointer();
  }

  #listenToPointer() {
    /** @type {(event: Event) => TreeNode | undefined} */
    const nodeOf = (event) => this.#picture.boxes[numberAt(event, "box") ?? NONE]?.node;
    /** @type {TreeNode | undefined} */
    let pointed;
    this.stage.addEventListener("pointermove", (event) => {
      if (nodeOf(event) !== pointed) {
        pointed = nodeOf(event);
        this.#pointAtNode(pointed);
      }
    });
    this.stage.addEventListener("pointerleave", () => {
      pointed = undefined;
      this.#pointAtNode(pointed);
    });
    this.stage.addEventListener("click", (event) => {
      const node = nodeOf(event);
      if (!node) {
        return;
      }
      const action = event.target instanceof HTMLElement ? event.target.dataset.action : "";
      const isSecondClick = node === this.#selected && !action && node.readings === 1;
      this.#select(node);
      if (action === "fold" || isSecondClick) {
        this.#toggle();
      } else if (action) {
        this.#turn(action === "before" ? -1 : 1);
      }
    });
  }

  show() {
    this.#panes.grammar.showAsWritten(true);
    this.#redraw();
  }

  /** @param {?number} position */
  pointAtText(position) {
    if (position === null) {
      this.#markSelected();
      return;
    }
    const node = nodeAt(this.#root, position, ({ isOpen }) => isOpen);
    this.#mark(node);
    this.#picture.reveal(node);
    this.#panes.grammar.reveal(ruleAt(node));
  }

  /** @param {number} position */
  pickText(position) {
    this.#unfoldTo(nodeAt(this.#root, position));
  }

  /** @param {?number} rule */
  pointAtRule(rule) {
    if (rule === null) {
      this.#markSelected();
      return;
    }
    const outermost = preorder(this.#root, (node) => node.rule !== rule).filter((node) => node.rule === rule);
    this.#picture.light((node) => node.rule === rule);
    this.#panes.input.mark(outermost.map(({ start, end }) => ({ start, end, role: "now" })));
    this.#panes.grammar.mark([{ rule, dot: NONE, role: "now" }]);
  }

  /** @param {number} rule */
  pickRule(rule) {
    this.#selectNext((node) => node.rule === rule);
  }

  /** @param {TreeNode | undefined} node */
  #pointAtNode(node) {
    if (!node) {
      this.#markSelected();
      return;
    }
    this.#mark(node);
    this.#panes.input.reveal(node.start, node.end);
    this.#panes.grammar.reveal(ruleAt(node));
  }

  #markSelected() {
    this.#mark(this.#selected);
    if (this.#selected === this.#root && this.#panes.input.isLong) {
      this.#panes.input.mark([]); // a file that is marked from end to end is only harder to read
    }
  }

  /** @param {TreeNode} node */
  #mark(node) {
    this.#picture.light((other) => other === node);
    this.#panes.input.mark([{ start: node.start, end: node.end, role: "now" }]);
    this.#panes.grammar.mark([{ rule: ruleAt(node), dot: NONE, role: "now" }]);
  }

  /** @param {TreeNode} node */
  #select(node) {
    this.#selected = node;
    this.#picture.select(node);
    this.#pointAtNode(node);
    this.#markSelected();
    // The caption is made anew, and a control that had the focus must get it back.
    const caption = byId("tree-caption");
    const focused = caption.contains(document.activeElement) ? document.activeElement?.id : "";
    caption.replaceChildren(...treeCaption(node, this.#readings, (reading) => this.#take(reading)));
    if (focused) {
      (document.getElementById(focused) ?? this.stage).focus();
    }
  }

  #redraw() {
    byId("tree-shape").textContent = this.#picture.isDiagram ? "As outline" : "As diagram";
    this.#picture.layOut(this.#root);
    this.#select(this.#selected);
  }

  /** @param {number} distance */
  #moveBy(distance) {
    const { boxes } = this.#picture;
    const next = boxes.findIndex(({ node }) => node === this.#selected) + distance;
    this.#select(boxes[Math.max(0, Math.min(next, boxes.length - 1))].node);
  }

  /**
   * Selects the next node of a kind, and after the last the first.
   * @param {(node: TreeNode) => boolean} isWanted
   */
  #selectNext(isWanted) {
    const nodes = preorder(this.#root);
    const next = nodes.slice(nodes.indexOf(this.#selected) + 1).find(isWanted) ?? nodes.find(isWanted);
    if (next) {
      this.#unfoldTo(next);
    }
  }

  /** @param {TreeNode} node */
  #unfoldTo(node) {
    for (let above = node.parent; above; above = above.parent) {
      above.isOpen = true;
    }
    this.#selected = node;
    this.#redraw();
  }

  #isUnfolded() {
    return this.#selected.isOpen && this.#selected.children.length > 0;
  }

  #toggle() {
    if (this.#isUnfolded()) {
      this.#selected.isOpen = false;
    } else {
      unfold(this.#selected);
    }
    this.#redraw();
  }

  /** @param {boolean} isOpen */
  #setAllOpen(isOpen) {
    preorder(this.#root).forEach((node) => (node.isOpen = isOpen));
    if (!isOpen) {
      unfold(this.#root);
      this.#selected = this.#root;
    }
    this.#redraw();
  }

  #switchShape() {
    this.#picture.isDiagram = !this.#picture.isDiagram;
    this.#redraw();
  }

  /** @param {1 | -1} direction */
  #turn(direction) {
    if (this.#readings && this.#selected.readings > 1) {
      this.#take(this.#readings.neighbour(this.#selected, direction));
    }
  }

  /** @param {Reading} reading */
  #take(reading) {
    if (!this.#readings?.take(this.#selected, reading)) {
      byId("tree-caption").prepend(element("p", "", "That reading has too many nodes to show. Try another."));
      return;
    }
    unfoldFirstLevels(this.#selected);
    this.#redraw();
  }

  #backToFirstTree() {
    this.#root = firstTree(this.#tree);
    this.#selected = this.#root;
    unfoldFirstLevels(this.#root);
    this.#redraw();
  }
}
