// Dragging a handle, on a page that a finger may scroll in the same direction.
// A mouse drags at once. A finger scrolls, unless it has just tapped the handle and so picked it up for one drag.

const THRESHOLD = { mouse: 4, finger: 10 }; // pixels, within which a movement is only a tap

export function makeDraggable(handle, { choose, begin, move, end }) {
  let press = null;
  const isPickedUp = () => handle.hasAttribute("data-picked-up");
  const putDown = () => handle.removeAttribute("data-picked-up");
  // Only the ring around the knob is picked up, and the rest of a wide handle goes on scrolling.
  const holdsRing = ({ target }) => isPickedUp() && !target.matches(".grip");

  function release(cancelled) {
    if (press?.isDragging) end({ cancelled });
    press = null;
  }

  // Safari ignores touch-action inside a drawing.
  handle.addEventListener("touchstart", (event) => holdsRing(event) && event.preventDefault(), { passive: false });
  handle.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const by = event.pointerType === "mouse" ? "mouse" : "finger";
    press = { by, start: event, mayDrag: by === "mouse" || holdsRing(event) };
    if (!press.mayDrag) return;
    handle.setPointerCapture(event.pointerId);
    choose();
  });
  handle.addEventListener("pointermove", (event) => {
    if (event.pointerId !== press?.start.pointerId) return;
    press.hasMoved ||= Math.hypot(event.clientX - press.start.clientX, event.clientY - press.start.clientY) > THRESHOLD[press.by];
    if (!press.hasMoved || !press.mayDrag) return;
    if (!press.isDragging) begin(press.start);
    press.isDragging = true;
    move(event);
  });
  handle.addEventListener("pointerup", (event) => {
    if (event.pointerId !== press?.start.pointerId) return;
    const isTap = press.by === "finger" && !press.hasMoved;
    handle.toggleAttribute("data-picked-up", isTap);
    if (isTap) choose();
    release(false);
  });
  handle.addEventListener("pointercancel", () => {
    putDown();
    release(true);
  });
  document.addEventListener("pointerdown", ({ target }) => handle.contains(target) || putDown());
}
