// A diagram that a student draws. It holds no value of its own: it shows the fields, and writes to them.
// It knows no mechanics either: problems/documents/diagram_editor.py says where each piece stands and how it may curve.
// Its scale holds any right ordinate. Only a larger number that is typed widens it, so it never moves under a finger.
import { makeDraggable } from "./dragging.js";

const SIGNS = { correct: "✓ ", "follow-through": "→ ", wrong: "✗ " };
const KEYS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 };

function add(parent, tag, attributes = {}) {
  return parent.appendChild(set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes));
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const written = (value) => String(Number(value.toPrecision(6))).replace(".", document.documentElement.lang === "ru" ? "," : ".");
const printed = (value) => written(value).replace("-", "−");
const answer = (name) => document.querySelector(`[data-answer="${name}"]`);
const input = (name) => answer(name).querySelector("input");
const verdict = (name) => answer(name).querySelector("[data-verdict]")?.dataset.verdict ?? "";
const valueOf = (name) => parseFloat(answer(name).querySelector("[data-value]").dataset.value); // as the server read it

const ordinate = (end) => (end && end.sign * valueOf(end.name)) || 0;
const placeOf = ({ place, length }) => Math.min(0.97, Math.max(0.03, (place && valueOf(place) / length) || 0.5));
const asTyped = ({ sides }, value) => (sides.length && value ? `${sides[Number(value < 0)]} ${written(Math.abs(value))}` : written(value));

// Points from 0 to 1 along a piece: a straight line, or a curve that passes through the student's extreme.
function curveOf(piece) {
  const chord = (along) => ordinate(piece.start) * (1 - along) + ordinate(piece.end) * along;
  if (!piece.bow) return [0, 1].map((along) => [along, chord(along)]);
  const [near, far] = piece.bow;
  const bow = (along) => 4.5 * along * (1 - along) * (near * (2 - 3 * along) + far * (3 * along - 1));
  const place = placeOf(piece);
  const through = piece.peak && (valueOf(piece.peak) - chord(place)) / bow(place);
  const times = Number.isFinite(through) && near * far > 0 ? through : 1;
  return Array.from({ length: 25 }, (_, i) => [i / 24, chord(i / 24) + times * bow(i / 24)]);
}

// Moves apart the labels that would run into each other.
function parted(labels) {
  for (const [i, one] of labels.entries()) {
    for (const other of labels.slice(i + 1).filter(({ y }) => Math.abs(y - one.y) < 15)) {
      const push = (Math.max(0, (one.width + other.width) / 2 - Math.abs(other.x - one.x)) / 2) * (other.x < one.x ? -1 : 1);
      one.x -= push;
      other.x += push;
    }
  }
  return labels;
}

export function drawDiagrams() {
  for (const holder of document.querySelectorAll(".diagram")) new Diagram(holder, JSON.parse(holder.querySelector("script").textContent));
}

class Diagram {
  constructor(holder, layout) {
    this.layout = layout;
    this.limit = layout.limit;
    this.nudges = holder.querySelector(".nudges");
    this.svg = add(holder, "svg", { class: "plot", viewBox: `0 0 ${layout.width} ${layout.height}`, role: "group", "aria-label": layout.title });
    holder.insertBefore(this.svg, this.nudges);
    this.drawBoard();
    this.shapes = layout.pieces.map((piece) => ({ piece, shape: add(add(this.svg, "g"), "polygon", { class: "piece" }) }));
    this.handles = layout.handles.map((one) => this.withKnob({ ...one, piece: layout.pieces[one.piece] }));
    this.chosen = this.handles[0];
    this.nudges?.addEventListener("click", ({ target }) => target.dataset.by && this.move(this.chosen, this.nudge(target.dataset.by) * this.growth()));
    holder.hidden = false;
    for (const event of ["input", "refreshed"]) document.addEventListener(event, () => this.draw());
    this.draw();
  }

  // A frame has its nodes named. A straight body stands above the board, which has a scale in place of names.
  drawBoard() {
    const { axes, names, symbol, unit, height, reach } = this.layout;
    const [left, right] = [axes[0][0][0], axes[axes.length - 1][1][0]];
    const isStraight = !Object.keys(names).length;
    for (const x of isStraight ? [left, ...axes.map(([, to]) => to[0])] : []) add(this.svg, "line", { class: "rule", x1: x, x2: x, y1: 0, y2: height - 10 });
    this.ticks = (isStraight ? [-1, -0.5, 0, 0.5, 1] : []).map((share) => {
      const y = height / 2 - share * reach;
      add(this.svg, "line", { class: "rule", x1: left, x2: right, y1: y, y2: y });
      return { share, label: add(this.svg, "text", { x: left - 5, y: y + 4, "text-anchor": "end" }) };
    });
    for (const [[x1, y1], [x2, y2]] of axes) add(this.svg, "line", { class: isStraight ? "axis" : "axis member", x1, y1, x2, y2 });
    for (const [name, [x, y]] of Object.entries(names)) add(this.svg, "text", { class: "node", x: x - 9, y: y + 15 }).textContent = name;
    add(this.svg, "text", { x: 2, y: 12 }).textContent = `${symbol}, ${unit}`;
  }

  withKnob(handle) {
    const { name, label, width, piece } = handle;
    const group = add(this.svg, "g");
    const turn = (Math.atan2(piece.to[1] - piece.from[1], piece.to[0] - piece.from[0]) * 180) / Math.PI;
    add(group, "rect", { class: "grip", x: -width / 2, y: -18, width, height: 36, rx: 4, transform: `rotate(${turn})` });
    add(group, "ellipse", { class: "ring", rx: 22, ry: 22 });
    add(group, "circle", { class: "knob", r: 5 });
    Object.assign(handle, { group, text: add(group, "text", { class: "value" }) });
    const orientation = Math.abs(piece.positive[0]) > 0.75 ? "horizontal" : "vertical";
    if (input(name)) this.listen(handle, set(group, { role: "slider", tabindex: 0, "aria-label": label, "aria-orientation": orientation }));
    return handle;
  }

  listen(handle, group) {
    const { name, piece, sign } = handle;
    makeDraggable(group, {
      choose: () => this.choose(handle),
      begin: (event) => (this.drag = { text: input(name).value, value: valueOf(name), from: this.valueAt(handle, event) }),
      move: (event) => {
        const exact = (this.drag.value || 0) + this.valueAt(handle, event) - this.drag.from; // wherever it is gripped, it does not leap
        this.write(handle, Math.max(-this.limit, Math.min(this.limit, Math.round(exact / this.step) * this.step)));
      },
      end: ({ cancelled }) => {
        if (cancelled) this.write(handle, this.drag.value, this.drag.text);
        this.drag = null;
      },
    });
    for (const element of [group, input(name)]) element.addEventListener("focus", () => this.choose(handle));
    const [x, y] = piece.positive;
    const upOrRight = sign * Math.sign(Math.abs(x) > 0.75 ? x : -y);
    group.addEventListener("keydown", (event) => {
      if (!(event.key in KEYS || event.key === "Home")) return;
      event.preventDefault();
      if (event.key === "Home") this.write(handle, 0);
      else this.move(handle, (event.shiftKey ? this.nudge(KEYS[event.key]) : KEYS[event.key] * this.step) * upOrRight);
    });
  }

  valueAt({ piece, sign }, { clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return ((x * piece.positive[0] + y * piece.positive[1]) / this.layout.reach) * this.limit * sign;
  }

  pointAt({ from, to, positive }, along, value) {
    return [0, 1].map((axis) => from[axis] + along * (to[axis] - from[axis]) + (positive[axis] * value * this.layout.reach) / this.limit);
  }

  choose(handle) {
    this.chosen = handle;
    this.draw();
  }

  // So many units of the chosen value's third digit.
  nudge(units) {
    return units * 10 ** (Math.floor(Math.log10(Math.abs(valueOf(this.chosen.name)) || this.step * 10)) - 2);
  }

  // The buttons change the size of a moment that has a side, whichever side that is.
  growth() {
    return this.chosen.sides.length && valueOf(this.chosen.name) < 0 ? -1 : 1;
  }

  move(handle, by) {
    this.write(handle, Number(((valueOf(handle.name) || 0) + by).toFixed(9)));
  }

  write(handle, value, text = asTyped(handle, value)) {
    const { name } = handle;
    if (input(name).readOnly) return;
    input(name).value = text;
    answer(name).querySelector("[data-value]").dataset.value = value;
    input(name).dispatchEvent(new Event("input", { bubbles: true }));
  }

  fit() {
    const largest = Math.max(...this.handles.map(({ name }) => Math.abs(valueOf(name) || 0)));
    const decade = 10 ** Math.floor(Math.log10(largest || 1));
    const wide = [1, 2, 4, 6, 10].map((factor) => factor * decade).find((size) => size >= largest);
    this.limit = largest > this.layout.limit ? wide : this.layout.limit;
    this.step = 10 ** Math.floor(Math.log10(this.limit / 25));
  }

  draw() {
    if (!this.drag) this.fit();
    for (const button of this.nudges?.querySelectorAll("button") ?? []) {
      button.textContent = (button.dataset.by > 0 ? "+" : "") + printed(this.nudge(button.dataset.by));
    }
    if (this.nudges) this.nudges.querySelector("output").textContent = this.chosen.label;
    for (const { share, label } of this.ticks) label.textContent = printed(-share * this.limit * this.layout.pieces[0].positive[1]);
    for (const { piece, shape } of this.shapes) {
      const outline = curveOf(piece).map(([along, value]) => this.pointAt(piece, along, value));
      set(shape, { points: [piece.from, ...outline, piece.to].join(" ") });
      const verdicts = [piece.start?.name, piece.end?.name, piece.peak].filter(Boolean).map(verdict);
      set(shape.parentNode, { class: verdicts.find((one) => one !== "correct") ?? verdicts[0] ?? "" });
    }
    for (const { text, words, knob, x, y, width } of parted(this.handles.map((handle) => this.drawHandle(handle)))) {
      const inside = Math.max(width / 2, Math.min(this.layout.width - width / 2, x));
      set(text, { x: inside - knob[0], y: y - knob[1] }).textContent = words;
    }
  }

  // Returns its label, which stands beyond the knob.
  drawHandle(handle) {
    const { name, sign, piece, along, sides, group, text } = handle;
    const value = valueOf(name);
    const empty = Number.isNaN(value);
    const knob = this.pointAt(piece, along ?? placeOf(piece), sign * value || 0);
    set(group, { transform: `translate(${knob})`, class: `${empty ? "empty" : verdict(name)}${this.nudges && handle === this.chosen ? " chosen" : ""}` });
    if (input(name)) set(group, { "aria-valuenow": value || 0, "aria-valuetext": asTyped(handle, value || 0), "aria-valuemin": -this.limit, "aria-valuemax": this.limit });
    const words = empty ? "?" : (SIGNS[verdict(name)] ?? "") + printed(sides.length ? Math.abs(value) : value);
    const width = 7.5 * words.length + 6;
    const [x, y] = piece.positive.map((part) => (sign * value < 0 ? -part : part));
    return { text, words, knob, width, x: knob[0] + x * (width / 2 + 5), y: knob[1] + 4.5 + 14.5 * y };
  }
}
