// The pane of the input, which marks spans and reports the token that is pointed at.
/* exported InputPane, failureSpans */
"use strict";

/** @typedef {{start: number, end: number, role: Role}} MarkedSpan */

class InputPane {
  /** An input of a few lines stands across the page, and one of up to so many tokens is shown as numbered boxes. */
  static FEW_LINES = 4;
  static MOST_BOXES = 48;
  static LINES_IN_BLOCK = 50;
  static LINE_HEIGHT = 20;

  #pane = byId("input");
  #marks = new Marks();
  isLong = [...input.tokens, ...input.gaps].join("").split("\n", InputPane.FEW_LINES + 1).length > InputPane.FEW_LINES;
  #isBoxed = !this.isLong && input.tokens.length <= InputPane.MOST_BOXES;
  /** @type {HTMLElement[]} */
  #lines = [];
  /** @type {HTMLElement[][]} The elements of each token, one for each of its lines. */
  #tokens = [];
  /** @type {HTMLElement[][]} */
  #gaps = [];
  /** @type {number[]} The line on which each token begins. */
  #lineOf = [];

  /** @param {Listener} listener */
  constructor(listener) {
    this.#addLine();
    input.gaps.forEach((gap, position) => {
      this.#addGap(gap, position);
      if (position < input.tokens.length) {
        this.#addToken(position);
      }
    });
    for (let first = 0; first < this.#lines.length; first += InputPane.LINES_IN_BLOCK) {
      const lines = this.#lines.slice(first, first + InputPane.LINES_IN_BLOCK);
      const block = element("div", first === 0 ? "" : "block", ...lines);
      block.style.containIntrinsicBlockSize = `auto ${lines.length * InputPane.LINE_HEIGHT}px`;
      this.#pane.append(block);
    }
    this.#pane.classList.toggle("boxed", this.#isBoxed);
    document.body.classList.toggle("long-input", this.isLong);
    listenToPane(this.#pane, "position", (position, key) => this.#move(position, key), listener);
  }

  #addLine() {
    const line = element("div", "line");
    line.dataset.line = String(this.#lines.length + 1);
    this.#lines.push(line);
  }

  /**
   * Adds a text with an element for each of its lines.
   * @param {string} text
   * @param {string} lineEnd What shows a line end.
   */
  #addPieces(text, lineEnd) {
    const texts = text.split("\n");
    /** @type {HTMLElement[]} */
    const pieces = [];
    texts.forEach((piece, index) => {
      const endsLine = index < texts.length - 1;
      const shown = endsLine ? piece + lineEnd : piece;
      if (shown) {
        pieces.push(this.#addPiece("", shown));
      }
      if (endsLine) {
        this.#addLine();
      }
    });
    return pieces;
  }

  /**
   * @param {string} className
   * @param {string} text
   */
  #addPiece(className, text) {
    return this.#lines[this.#lines.length - 1].appendChild(element("span", className, text));
  }

  /**
   * @param {string} gap
   * @param {number} position
   */
  #addGap(gap, position) {
    const isLast = position === input.tokens.length;
    const shown = isLast ? gap.trimEnd() : gap;
    const isBetweenBoxes = this.#isBoxed && gap === " ";
    const pieces = isBetweenBoxes ? [] : this.#addPieces(shown, "");
    if (this.#isBoxed || isLast) {
      const post = this.#addPiece("", "");
      post.dataset.number = String(position);
      pieces.push(post);
    }
    this.#gaps.push(pieces);
  }

  /** @param {number} position */
  #addToken(position) {
    const isBoxedSpace = this.#isBoxed && input.tokens[position] === " ";
    const text = isBoxedSpace ? "␣" : input.tokens[position];
    this.#lineOf.push(this.#lines.length);
    const pieces = text ? this.#addPieces(text, "↵") : [this.#addPiece("unwritten", input.names[position] ?? "∅")];
    for (const piece of pieces) {
      piece.dataset.position = String(position);
    }
    this.#tokens.push(pieces);
  }

  /**
   * @param {?number} position
   * @param {string} key
   */
  #move(position, key) {
    const last = input.tokens.length - 1;
    const here = position ?? 0;
    const line = this.#lineOf[here];
    const lineBefore = this.#lineOf.findLast((other) => other < line);
    const nextLine = this.#lineOf.findIndex((other) => other > line);
    /** @type {Partial<Record<string, number>>} */
    const moves = {
      ArrowLeft: here - 1,
      ArrowRight: position === null ? 0 : here + 1,
      ArrowUp: this.#lineOf.indexOf(lineBefore ?? line),
      ArrowDown: nextLine < 0 ? here : nextLine,
      Home: 0,
      End: last,
    };
    const next = moves[key];
    return next === undefined || last < 0 ? null : Math.max(0, Math.min(next, last));
  }

  /**
   * Marks spans, in place of those that were marked. An empty one is a caret.
   * @param {MarkedSpan[]} spans
   */
  mark(spans) {
    this.#marks.clear();
    for (const { start, end, role } of spans) {
      if (start === end) {
        this.#marks.add(this.#postAt(start), "caret");
      }
      for (let at = start; at < end; at++) {
        const gap = at > start ? this.#gaps[at] : [];
        gap.forEach((piece) => this.#marks.add(piece, role));
        this.#tokens[at]?.forEach((piece) => this.#marks.add(piece, role));
      }
    }
  }

  /**
   * Returns the element at whose left edge a position lies.
   * @param {number} position
   */
  #postAt(position) {
    const hasPost = this.#isBoxed || position === input.tokens.length;
    return hasPost ? this.#gaps[position].at(-1) : this.#tokens[position][0];
  }

  /**
   * Scrolls to the start of a span, with as much of the rest as fits.
   * @param {number} start
   * @param {number} end
   */
  reveal(start, end = start) {
    const farthest = 60;
    const last = Math.max(start, Math.min(end - 1, start + farthest));
    [last, start].forEach((position) => reveal(this.#tokens[position]?.[0] ?? this.#postAt(position)));
  }
}

/**
 * Returns the marks for where an input was rejected: a caret, and the token after it.
 * @param {Failure} failure
 * @returns {MarkedSpan[]}
 */
function failureSpans({ position }) {
  const start = Math.min(position, input.tokens.length);
  return [{ start, end: start, role: "failed" }, { start, end: start + 1, role: "failed" }];
}
