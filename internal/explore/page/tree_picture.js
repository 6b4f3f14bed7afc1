// Drawing the tree, as a diagram or as an outline. Every node that is not folded away gets a box, but only the boxes
// that are scrolled into view become elements, so a tree of any size is as quick to draw as a screenful.
/* exported TreePicture */
"use strict";

/**
 * A subtree of a diagram takes up `room` from `left` on.
 * @typedef {object} TreeBox
 * @property {TreeNode} node
 * @property {?TreeBox} parent
 * @property {TreeBox[]} children
 * @property {number} depth
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} room
 * @property {number} left
 */

/** @typedef {{text: string, className?: string, action?: string}} LabelPart */

class TreePicture {
  static NODE_HEIGHT = 22;
  static MARGIN = 14;

  stage = byId("tree-stage");
  #sheet = this.stage.appendChild(element("div", "sheet"));
  #readings;
  /** @type {Map<TreeNode, TreeBox>} */
  #boxOf = new Map();
  /** @type {Map<TreeNode, HTMLElement>} */
  #drawn = new Map();
  /** @type {(node: TreeNode) => boolean} */
  #isLit = () => false;
  /** @type {?TreeNode} */
  #selected = null;

  /** @type {TreeBox[]} In pre-order. An element's data-box is an index into them. */
  boxes = [];
  isDiagram = true;

  /** @param {?Readings} readings */
  constructor(readings) {
    this.#readings = readings;
    this.stage.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.stage);
  }

  /** @param {TreeNode} root */
  layOut(root) {
    this.#boxOf.clear();
    this.boxes = preorder(root, (node) => node.isOpen).map((node) => this.#addBox(node));
    if (this.isDiagram) {
      this.#placeAsDiagram();
    } else {
      this.#placeAsOutline();
    }
    const right = this.boxes.reduce((most, box) => Math.max(most, box.x + box.width), 0);
    const bottom = this.boxes.reduce((most, box) => Math.max(most, box.y), 0) + TreePicture.NODE_HEIGHT;
    this.#sheet.style.width = `${right + TreePicture.MARGIN}px`;
    this.#sheet.style.height = `${bottom + TreePicture.MARGIN}px`;
    this.#sheet.classList.toggle("centred", this.isDiagram);
    this.#drawn.clear();
    this.#draw();
  }

  /** @param {TreeNode} node */
  #addBox(node) {
    const padding = 14;
    const parent = (node.parent && this.#boxOf.get(node.parent)) ?? null;
    const width = this.#label(node).reduce((sum, { text }) => sum + textWidth(text), padding);
    /** @type {TreeBox} */
    const box = { node, parent, children: [], depth: (parent?.depth ?? 0) + 1, x: 0, y: 0, width, room: 0, left: 0 };
    parent?.children.push(box);
    this.#boxOf.set(node, box);
    return box;
  }

  /** Gives each subtree a strip of its own, and puts each parent over the middle of its children. */
  #placeAsDiagram() {
    const levelHeight = 50;
    const gap = 12;
    /** @type {(box: TreeBox) => number} */
    const roomBelow = (box) => box.children.reduce((sum, child) => sum + child.room, 0);
    const childrenFirst = this.boxes.toReversed();
    childrenFirst.forEach((box) => (box.room = Math.max(box.width + gap, roomBelow(box))));
    this.boxes[0].left = TreePicture.MARGIN;
    for (const box of this.boxes) {
      let left = box.left + (box.room - roomBelow(box)) / 2;
      for (const child of box.children) {
        child.left = left;
        left += child.room;
      }
    }
    for (const box of childrenFirst) {
      const middles = box.children.map((child) => child.x + child.width / 2);
      const middle = middles.length > 0 ? (middles[0] + middles[middles.length - 1]) / 2 : box.left + box.room / 2;
      box.x = Math.max(box.left, Math.min(middle - box.width / 2, box.left + box.room - box.width));
      box.y = TreePicture.MARGIN + (box.depth - 1) * levelHeight;
    }
  }

  /** Gives each node a row, except that an only child follows its parent for as long as there is room. */
  #placeAsOutline() {
    const rowHeight = 27;
    const indent = 18;
    const link = 10;
    const rowWidth = Math.max(this.stage.clientWidth - TreePicture.MARGIN, 300);
    let y = TreePicture.MARGIN - rowHeight;
    for (const box of this.boxes) {
      const { parent } = box;
      const followsAt = parent?.children.length === 1 ? parent.x + parent.width + link : Infinity;
      if (parent && followsAt + box.width <= parent.left + rowWidth * 0.8) {
        box.left = parent.left;
        box.x = followsAt;
      } else {
        box.left = parent ? parent.left + indent : TreePicture.MARGIN;
        box.x = box.left;
        y += rowHeight;
      }
      box.y = y;
    }
  }

  /**
   * @param {TreeNode} node
   * @returns {LabelPart[]}
   */
  #label(node) {
    if (node.rule === NONE) {
      return [{ text: node.symbol === NONE ? "ε" : quoted(node.start, node.end) }];
    }
    /** @type {LabelPart[]} */
    const parts = [{ text: nameOf(node.symbol) }];
    if (node.children.length > 0) {
      parts.unshift({ text: node.isOpen ? "▾ " : "▸ ", action: "fold" });
    }
    if (node.readings > 1 && this.#readings) {
      const count = node.readings === MANY_READINGS ? "many" : `${this.#number(node)}/${node.readings}`;
      parts.push({ text: " ‹ ", className: "switch", action: "before" }, { text: count, className: "switch" });
      parts.push({ text: " ›", className: "switch", action: "after" });
    } else if (node.readings > 1) {
      parts.push({ text: node.readings === MANY_READINGS ? " ×many" : ` ×${node.readings}`, className: "switch" });
    }
    const showsText = !node.isOpen || (!this.isDiagram && node.children.length > 1);
    if (showsText && node.start < node.end) {
      parts.push({ text: ` ${excerpt(node.start, node.end)}`, className: "faint" });
    }
    return parts;
  }

  /** @param {TreeNode} node */
  #number(node) {
    return this.#readings?.read(node.inForest, node.choices).number;
  }

  #draw() {
    const spare = 200;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.stage;
    /** @type {(a: TreeBox, b: TreeBox) => boolean} Whether the rectangle around two boxes is in view. */
    const isInView = (a, b) =>
      Math.max(a.y, b.y) > scrollTop - spare && Math.min(a.y, b.y) < scrollTop + clientHeight + spare &&
      Math.max(a.x + a.width, b.x + b.width) > scrollLeft && Math.min(a.left, b.left) < scrollLeft + clientWidth;
    const drawn = new Map();
    let edges = "";
    this.boxes.forEach((box, index) => {
      if (box.parent && isInView(box, box.parent)) {
        edges += this.#edge(box.parent, box);
      }
      if (isInView(box, box) || box.node === this.#selected) {
        drawn.set(box.node, this.#drawn.get(box.node) ?? this.#element(box, index));
      }
    });
    this.#drawn = drawn;
    const lines = shape("svg", { width: 1, height: 1, "aria-hidden": "true" }, shape("path", { d: edges }));
    this.#sheet.replaceChildren(lines, ...drawn.values());
    this.light(this.#isLit);
  }

  /**
   * @param {TreeBox} parent
   * @param {TreeBox} child
   */
  #edge(parent, child) {
    const height = TreePicture.NODE_HEIGHT;
    if (this.isDiagram) {
      return `M${parent.x + parent.width / 2} ${parent.y + height}L${child.x + child.width / 2} ${child.y}`;
    }
    if (parent.y === child.y) {
      return `M${parent.x + parent.width} ${child.y + height / 2}H${child.x}`;
    }
    return `M${parent.left + 8} ${parent.y + height}V${child.y + height / 2}H${child.x}`;
  }

  /**
   * @param {TreeBox} box
   * @param {number} index
   */
  #element(box, index) {
    const { node } = box;
    const made = element("div", "node");
    made.classList.toggle("terminal", node.rule === NONE && node.symbol !== NONE);
    made.classList.toggle("empty", node.symbol === NONE);
    made.classList.toggle("ambiguous", node.readings > 1);
    for (const { text, className, action } of this.#label(node)) {
      const part = made.appendChild(element("span", className ?? "", text));
      if (action) {
        part.dataset.action = action;
        part.ariaHidden = "true";
      }
    }
    made.id = `tree-node-${index}`;
    made.dataset.box = String(index);
    made.role = "treeitem";
    made.ariaLevel = String(box.depth);
    made.ariaExpanded = node.children.length > 0 ? String(node.isOpen) : null;
    place(made, box);
    return made;
  }

  /** @param {(node: TreeNode) => boolean} isLit */
  light(isLit) {
    this.#isLit = isLit;
    for (const [node, drawn] of this.#drawn) {
      drawn.classList.toggle("now", isLit(node));
      drawn.ariaSelected = String(node === this.#selected);
      if (node === this.#selected) {
        this.stage.setAttribute("aria-activedescendant", drawn.id);
      }
    }
  }

  /** @param {TreeNode} node */
  select(node) {
    this.#selected = node;
    this.reveal(node);
  }

  /**
   * Scrolls a node to the middle, in each direction in which it is out of view.
   * @param {TreeNode} node
   */
  reveal(node) {
    const box = this.#boxOf.get(node);
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.stage;
    if (box && (box.x < scrollLeft || box.x + box.width > scrollLeft + clientWidth)) {
      this.stage.scrollLeft = box.x + (box.width - clientWidth) / 2;
    }
    if (box && (box.y < scrollTop || box.y + TreePicture.NODE_HEIGHT > scrollTop + clientHeight)) {
      this.stage.scrollTop = box.y - clientHeight / 2;
    }
    this.#draw();
  }
}
