// Making elements. All text goes into the page through here, as text nodes and never as markup.
/* exported byId, element, shape, place, reveal, textWidth, numberAt, onClick, Marks */
"use strict";

/** @typedef {Node | string} Content */

/**
 * The colour that something is lit in: it is in hand, it led to that, it helped to, or it failed.
 * @typedef {"now" | "from" | "by" | "failed"} Role
 */

/** @param {string} id */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`index.html has no #${id}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...Content} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

/**
 * Makes an SVG element.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Content} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

/**
 * @param {HTMLElement} target
 * @param {{x: number, y: number, width: number}} box
 */
function place(target, box) {
  target.style.left = `${box.x}px`;
  target.style.top = `${box.y}px`;
  target.style.width = `${box.width}px`;
}

/** @param {Element | null | undefined} target */
function reveal(target) {
  target?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * @param {string} id
 * @param {() => void} action
 */
function onClick(id, action) {
  byId(id).addEventListener("click", action);
}

/**
 * Returns the number in a data attribute of what an event happened on, or of the nearest element around that.
 * @param {Event} event
 * @param {string} name
 */
function numberAt(event, name) {
  const holder = event.target instanceof Element ? event.target.closest(`[data-${name}]`) : null;
  return holder ? Number(holder.getAttribute(`data-${name}`)) : null;
}

/** @type {Map<string, number>} */
const widths = new Map();
const measurer = document.createElement("canvas").getContext("2d");
if (measurer) {
  measurer.font = getComputedStyle(document.documentElement).getPropertyValue("--mono");
}

/**
 * Returns how wide a text is in the type of the pictures.
 * @param {string} text
 */
function textWidth(text) {
  const usualCharacter = 8;
  let width = widths.get(text);
  if (width === undefined) {
    width = Math.ceil(measurer?.measureText(text).width ?? text.length * usualCharacter);
    widths.set(text, width);
  }
  return width;
}

/** Marks remembers the classes that it has put on elements, so that they can all be taken off. */
class Marks {
  /** @type {[Element, string][]} */
  #made = [];

  /**
   * @param {Element | undefined} target
   * @param {string} className
   */
  add(target, className) {
    if (target) {
      target.classList.add(className);
      this.#made.push([target, className]);
    }
  }

  clear() {
    for (const [target, className] of this.#made) {
      target.classList.remove(className);
    }
    this.#made = [];
  }
}
