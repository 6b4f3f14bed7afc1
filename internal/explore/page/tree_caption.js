// What the Tree view says of the selected node, with the controls for its readings.
/* exported treeCaption */
"use strict";

/**
 * @param {TreeNode} node
 * @param {?Readings} readings
 * @param {(reading: Reading) => void} take
 * @returns {Content[]}
 */
function treeCaption(node, readings, take) {
  const span = spanText(node.start, node.end);
  const name = element("code", "now", node.symbol === NONE ? "ε" : nameOf(node.symbol));
  const code = element("code", "", ...ruleCode(ruleAt(node)));
  const lines = [element("p", "", name, node.rule === NONE ? ` is ${span}, in ` : ` derives ${span} by `, code, ".")];
  if (node.readings === 1) {
    return [...lines, element("p", "faint", "Point at a node, at the input or at a rule. Click to select, ▾ to fold.")];
  }
  const count = node.readings === MANY_READINGS ? "very many readings" : counted(node.readings, "reading");
  const omission = data.leftOut.readings;
  if (!readings) {
    const title = element("b", "ambiguous", `Ambiguous: ${count}. `);
    return [element("p", "", title, `${omission?.why} ${omission?.try}`), ...lines];
  }
  const reading = readings.read(node.inForest, node.choices);
  const title = node.readings === MANY_READINGS ? `One of ${count}` : `Reading ${reading.number} of ${node.readings}`;
  const controls = element("p", "", element("b", "ambiguous", `${title} `));
  controls.append(readingButton("before", "‹", () => take(readings.neighbour(node, -1))));
  controls.append(readingButton("after", "›", () => take(readings.neighbour(node, 1))));
  const mostMenus = 12;
  reading.wheels.slice(0, mostMenus).forEach((wheel, index) => {
    const choose = (/** @type {number} */ choice) =>
      take(readings.read(node.inForest, [...node.choices.slice(0, index), choice]));
    controls.append(wayMenu(readings.forest, wheel, index, choose));
  });
  if (reading.wheels.length > mostMenus) {
    const more = counted(reading.wheels.length - mostMenus, "more choice");
    controls.append(element("span", "faint", `and ${more}, which ‹ and › reach`));
  }
  if (readings.forest.cyclic.includes(node.inForest)) {
    controls.append(element("span", "faint", " This node can derive itself, so the trees have no end."));
  }
  return [controls, ...lines];
}

/**
 * @param {"before" | "after"} which
 * @param {string} sign
 * @param {() => void} action
 */
function readingButton(which, sign, action) {
  const button = element("button", "", sign);
  button.id = `reading-${which}`;
  button.ariaLabel = `The reading ${which}`;
  button.title = `The reading ${which} (${which === "before" ? "[" : "]"})`;
  button.addEventListener("click", action);
  return button;
}

/**
 * @param {Forest} forest
 * @param {{node: number, choice: number}} wheel
 * @param {number} index
 * @param {(choice: number) => void} choose
 */
function wayMenu(forest, wheel, index, choose) {
  const menu = element("select", "");
  wayTexts(forest, wheel.node).forEach((text) => menu.append(element("option", "", text)));
  menu.id = `choice-${index}`;
  menu.ariaLabel = `Choice ${index + 1} of this reading`;
  menu.selectedIndex = wheel.choice;
  menu.addEventListener("change", () => choose(menu.selectedIndex));
  return menu;
}
