// Pointing at the input and at the grammar, with the mouse or with the keys.
/* exported listenToPane */
"use strict";

/**
 * What a pane tells the view.
 * @typedef {object} Listener
 * @property {(index: ?number) => void} point Pointing at null is pointing at nothing.
 * @property {(index: number) => void} pick
 * @property {() => void} takeFocus After a click the keys go on working the view, and not the pane.
 */

/**
 * Makes a pane report what the pointer and the arrow keys are on.
 * @param {HTMLElement} pane
 * @param {string} name The data attribute that numbers what can be pointed at.
 * @param {(index: ?number, key: string) => ?number} move Returns where a key leads, or null if it has no meaning.
 * @param {Listener} listener
 */
function listenToPane(pane, name, move, listener) {
  const cursorMark = new Marks();
  /** @type {?number} */
  let cursor = null;
  /** @type {?number} */
  let pointed = null;
  /** @param {?number} index */
  const point = (index) => {
    if (index !== pointed) {
      pointed = index;
      listener.point(index);
    }
  };
  // Only a pointer that moves counts: the pane also scrolls under one that rests.
  pane.addEventListener("pointermove", (event) => point(numberAt(event, name)));
  pane.addEventListener("pointerleave", () => point(null));
  pane.addEventListener("blur", () => point(null));
  pane.addEventListener("click", (event) => {
    cursor = numberAt(event, name);
    if (cursor !== null) {
      listener.pick(cursor);
      listener.takeFocus();
    }
  });
  pane.addEventListener("keydown", (event) => {
    const next = event.key === "Enter" ? cursor : move(cursor, event.key);
    if (next === null || event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    event.preventDefault();
    cursor = next;
    const target = pane.querySelector(`[data-${name}="${cursor}"]`) ?? undefined;
    cursorMark.clear();
    cursorMark.add(target, "cursor");
    reveal(target);
    if (event.key === "Enter") {
      listener.pick(cursor);
    } else {
      point(cursor);
    }
  });
}
