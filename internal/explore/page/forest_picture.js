// Drawing the forest. Each way to derive a node is a dot below it, with a line to each child.
/* exported ForestPicture, wayColour */
"use strict";

class ForestPicture {
  static NODE_HEIGHT = 22;
  static FLOOR_HEIGHT = 44;
  /** With more ways of ambiguous nodes than this, their lines are a tangle, and show only when they are lit. */
  static MOST_RIVAL_WAYS = 24;

  #marks = new Marks();
  /** The lines that are lit, which are drawn once more over the nodes. */
  #overlay = shape("svg", { width: 1, height: 1, class: "overlay", "aria-hidden": "true" });
  /** @type {Map<GraphWay, string>} */
  #paths = new Map();
  #boxes;

  /** @type {Map<GraphNode, HTMLElement>} An element's data-node is its node's index. */
  elements = new Map();

  /**
   * @param {HTMLElement} stage
   * @param {GraphNode[]} nodes
   */
  constructor(stage, nodes) {
    const scrollbar = 16;
    const room = { width: stage.clientWidth - scrollbar, height: stage.clientHeight - ForestPicture.FLOOR_HEIGHT };
    const layout = layOutForest(nodes, room);
    this.#boxes = layout.boxes;
    const lines = shape("svg", { width: 1, height: 1, "aria-hidden": "true" });
    const above = element("div", "sheet centred", lines);
    // The tokens stay in view when the rest scrolls.
    const floor = element("div", "sheet centred floor");
    above.style.width = `${layout.width}px`;
    floor.style.width = `${layout.width}px`;
    above.style.height = `${layout.floor}px`;
    floor.style.height = `${ForestPicture.FLOOR_HEIGHT}px`;
    layout.positions.forEach((x, position) => {
      floor.appendChild(element("span", "ruler", String(position))).style.left = `${x}px`;
    });
    const rivalWays = nodes.flatMap(({ ways }) => (ways.length > 1 ? ways : []));
    lines.classList.toggle("crowded", rivalWays.length > ForestPicture.MOST_RIVAL_WAYS);
    nodes.forEach((node, index) => {
      const box = this.#box(node);
      const made = this.#element(node, index);
      place(made, box.level === 0 ? { ...box, y: 0 } : box);
      (box.level === 0 ? floor : above).append(made);
      this.#drawWays(node, lines);
    });
    above.append(this.#overlay);
    stage.replaceChildren(above, floor);
  }

  /** @param {GraphNode} node */
  #box(node) {
    return /** @type {ForestBox} */ (this.#boxes.get(node));
  }

  /**
   * @param {GraphNode} node
   * @param {number} index
   */
  #element(node, index) {
    const made = element("div", `node ${node.kind}`, element("span", "label", node.label));
    made.classList.toggle("ambiguous", node.ways.length > 1);
    made.classList.toggle("shared", node.parents.length > 1);
    made.id = `forest-node-${index}`;
    made.role = "option";
    made.dataset.node = String(index);
    this.elements.set(node, made);
    return made;
  }

  /**
   * Puts the dot of each way over the middle of its children, or beside another dot that is already there.
   * @param {GraphNode} node
   * @param {Element} lines
   */
  #drawWays(node, lines) {
    const spacing = 12;
    const bottom = this.#box(node).y + ForestPicture.NODE_HEIGHT;
    const y = bottom + 8;
    /** @type {number[]} */
    const taken = [];
    for (const way of node.ways) {
      const children = way.children.map((child) => this.#box(child));
      let x = children.reduce((sum, child) => sum + child.x + child.width / 2, 0) / children.length;
      while (taken.some((other) => Math.abs(other - x) < spacing)) {
        x += spacing;
      }
      taken.push(x);
      const path = `M${x} ${bottom}V${y}${children.map((child) => lineToChild({ x, y }, child)).join("")}`;
      this.#paths.set(way, path);
      const kind = node.ways.length > 1 ? "way ambiguous" : "way";
      lines.append(shape("path", { d: path, class: kind }), shape("circle", { cx: x, cy: y, r: 4, class: kind }));
    }
  }

  /**
   * Lights nodes, and in a colour for each of some ways, its lines and its children.
   * @param {GraphNode[]} nodes
   * @param {GraphWay[]} ways
   */
  light(nodes, ways) {
    this.#marks.clear();
    nodes.forEach((node) => this.#marks.add(this.elements.get(node), "now"));
    this.#overlay.replaceChildren();
    ways.forEach((way, index) => {
      this.#overlay.append(shape("path", { d: this.#paths.get(way) ?? "", class: wayColour(index) }));
      const others = way.children.filter((child) => !nodes.includes(child));
      others.forEach((child) => this.#marks.add(this.elements.get(child), wayColour(index)));
    });
  }
}

/** @param {number} index */
function wayColour(index) {
  const colours = ["from", "by", "third", "fourth"];
  return colours[index % colours.length];
}

/**
 * Returns a path from the dot of a way to the top of a child. One that closes a cycle loops round to its side.
 * @param {Point} dot
 * @param {ForestBox} child
 */
function lineToChild(dot, child) {
  if (child.y < dot.y) {
    const side = child.x + child.width;
    const y = child.y + ForestPicture.NODE_HEIGHT / 2;
    return `M${dot.x} ${dot.y}Q${side + 14} ${dot.y + 6} ${side + 12} ${y + 10}Q${side + 11} ${y} ${side} ${y}`;
  }
  return `M${dot.x} ${dot.y}L${child.x + child.width / 2} ${child.y}`;
}
