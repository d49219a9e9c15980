// A diagram that a student draws. It holds no value of its own: it shows the fields, and writes to them.
// Its scale holds any right ordinate. Only a larger number that is typed widens it, so it never moves under a finger.
import { makeDraggable } from "./dragging.js";

const HEIGHT = 250;
const HALF = 100; // from the axis to the end of the scale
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

const ordinate = (name) => (name && valueOf(name)) || 0;
const placeOf = ({ place, length }) => Math.min(0.97, Math.max(0.03, ordinate(place) / length || 0.5));

// Points from 0 to 1 along a piece: a straight line, or a parabola that passes through the student's extreme.
function curveOf(piece) {
  const chord = (along) => ordinate(piece.start) * (1 - along) + ordinate(piece.end) * along;
  const arch = (along) => 4 * along * (1 - along);
  if (!piece.sag) return [0, 1].map((along) => [along, chord(along)]);
  const place = placeOf(piece);
  const sag = piece.peak && !Number.isNaN(valueOf(piece.peak)) ? (valueOf(piece.peak) - chord(place)) / arch(place) : piece.sag;
  return Array.from({ length: 25 }, (_, i) => [i / 24, chord(i / 24) + sag * arch(i / 24)]);
}

// By how much the labels of two neighbouring handles would run into each other.
const overlap = (left, right) => (left && right && Math.abs(left[1] - right[1]) < 18 ? Math.max(0, 50 - (right[0] - left[0])) : 0);

export function drawDiagrams() {
  for (const holder of document.querySelectorAll(".diagram")) new Diagram(holder, JSON.parse(holder.querySelector("script").textContent));
}

class Diagram {
  constructor(holder, layout) {
    this.layout = layout;
    this.limit = layout.limit;
    this.nudges = holder.querySelector(".nudges");
    this.svg = add(holder, "svg", { class: "plot", viewBox: `0 0 ${layout.width} ${HEIGHT}`, role: "group", "aria-label": layout.title });
    holder.insertBefore(this.svg, this.nudges);
    this.drawRules();
    this.shapes = layout.pieces.map((piece) => ({ piece, shape: add(add(this.svg, "g"), "polygon", { class: "piece" }) }));
    this.handles = layout.pieces.flatMap((piece, i) => this.handlesOf(piece, layout.pieces[i - 1], layout.pieces[i + 1]));
    this.chosen = this.handles[0].name;
    this.nudges?.addEventListener("click", ({ target }) => target.dataset.by && this.move(this.chosen, this.nudge(target.dataset.by)));
    holder.hidden = false;
    for (const event of ["input", "refreshed"]) document.addEventListener(event, () => this.draw());
    this.draw();
  }

  drawRules() {
    const { nodes, symbol, unit } = this.layout;
    for (const x of nodes) add(this.svg, "line", { class: "rule", x1: x, x2: x, y1: 0, y2: HEIGHT - 10 });
    this.ticks = [-1, -0.5, 0, 0.5, 1].map((share) => {
      const y = HEIGHT / 2 - share * HALF;
      add(this.svg, "line", { class: share ? "rule" : "axis", x1: nodes[0], x2: nodes[nodes.length - 1], y1: y, y2: y });
      return { share, label: add(this.svg, "text", { x: nodes[0] - 5, y: y + 4, "text-anchor": "end" }) };
    });
    add(this.svg, "text", { x: 2, y: 12 }).textContent = `${symbol}, ${unit}`;
  }

  // An ordinate that two pieces share has one handle, at their node.
  handlesOf(piece, before, after) {
    const { from, to, start, end, peak } = piece;
    if (start && start === end) return [this.handle(start, (from + to) / 2, to - from)];
    return [
      start && start !== before?.end && this.handle(start, from + 12, 28),
      peak && { ...this.handle(peak, (from + to) / 2, 22), piece },
      end && this.handle(end, end === after?.start ? to : to - 12, 28),
    ].filter(Boolean);
  }

  handle(name, x, width) {
    const group = add(this.svg, "g");
    add(group, "rect", { class: "grip", x: x - width / 2, y: -18, width, height: 36, rx: 4 });
    add(group, "ellipse", { class: "ring", cx: x, rx: 22, ry: 22 });
    add(group, "circle", { class: "knob", cx: x, r: 5 });
    if (input(name)) this.listen(set(group, { role: "slider", tabindex: 0, "aria-label": this.layout.names[name], "aria-orientation": "vertical" }), name);
    return { name, x, group, label: add(group, "text", { class: "value", x }) };
  }

  listen(group, name) {
    makeDraggable(group, {
      choose: () => this.choose(name),
      begin: (event) => (this.drag = { text: input(name).value, value: valueOf(name), from: this.valueAt(event) }),
      move: (event) => {
        const exact = (this.drag.value || 0) + this.valueAt(event) - this.drag.from; // wherever it is gripped, it does not leap
        this.write(name, Math.max(-this.limit, Math.min(this.limit, Math.round(exact / this.step) * this.step)));
      },
      end: ({ cancelled }) => {
        if (cancelled) this.write(name, this.drag.value, this.drag.text);
        this.drag = null;
      },
    });
    for (const element of [group, input(name)]) element.addEventListener("focus", () => this.choose(name));
    group.addEventListener("keydown", (event) => {
      if (!(event.key in KEYS || event.key === "Home")) return;
      event.preventDefault();
      if (event.key === "Home") this.write(name, 0);
      else this.move(name, (event.shiftKey ? this.nudge(KEYS[event.key]) : KEYS[event.key] * this.step) * this.layout.upward);
    });
  }

  valueAt({ clientX, clientY }) {
    const { y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return ((HEIGHT / 2 - y) / HALF) * this.limit * this.layout.upward;
  }

  choose(name) {
    this.chosen = name;
    this.draw();
  }

  // So many units of the chosen value's third digit.
  nudge(units) {
    return units * 10 ** (Math.floor(Math.log10(Math.abs(valueOf(this.chosen)) || this.step * 10)) - 2);
  }

  move(name, by) {
    this.write(name, Number(((valueOf(name) || 0) + by).toFixed(9)));
  }

  write(name, value, text = written(value)) {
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
    if (this.nudges) this.nudges.querySelector("output").textContent = this.layout.names[this.chosen];
    const y = (value) => HEIGHT / 2 - (value / this.limit) * HALF * this.layout.upward;
    for (const { share, label } of this.ticks) label.textContent = printed(share * this.limit * this.layout.upward);
    for (const { piece, shape } of this.shapes) {
      const { from, to, start, end, peak } = piece;
      const outline = curveOf(piece).map(([along, value]) => `${from + along * (to - from)},${y(value)}`);
      set(shape, { points: `${from},${HEIGHT / 2} ${outline.join(" ")} ${to},${HEIGHT / 2}` });
      const verdicts = [start, end, peak].filter(Boolean).map(verdict);
      set(shape.parentNode, { class: verdicts.find((one) => one !== "correct") ?? verdicts[0] ?? "" });
    }
    const places = this.handles.map(({ name, x, piece }) => [x + (piece ? (placeOf(piece) - 0.5) * (piece.to - piece.from) : 0), y(valueOf(name) || 0)]);
    for (const [i, { name, x, group, label }] of this.handles.entries()) {
      const value = valueOf(name);
      const empty = Number.isNaN(value);
      const aside = places[i][0] - x;
      set(group, { transform: `translate(${aside} ${y(value || 0)})`, class: `${empty ? "empty" : verdict(name)}${this.nudges && name === this.chosen ? " chosen" : ""}` });
      if (input(name)) set(group, { "aria-valuenow": value || 0, "aria-valuemin": -this.limit, "aria-valuemax": this.limit });
      const dx = overlap(places[i - 1], places[i]) - overlap(places[i], places[i + 1]);
      set(label, { dx: dx / 2, y: value * this.layout.upward < 0 ? 19 : -10 }).textContent = empty ? "?" : (SIGNS[verdict(name)] ?? "") + printed(value);
    }
  }
}
