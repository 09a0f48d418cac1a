// All 4096 cells, 64 to a row.

import { select } from "../actions.js";
import { fill, html, octal } from "../dom.js";
import { bench, state, View } from "../store.js";

const SIDE = 64;
const DOT = 10;
const ARROWS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -SIDE, ArrowDown: SIDE };

class CoreMap extends View {
  build() {
    const label = "Map of core. The arrow keys choose a cell.";
    this.canvas = html("canvas", {
      width: SIDE * DOT,
      height: SIDE * DOT,
      tabindex: 0,
      role: "img",
      "aria-label": label,
    });
    this.canvas.addEventListener("click", ({ offsetX, offsetY }) => {
      const along = (pixels) =>
        Math.max(0, Math.min(SIDE - 1, Math.floor((pixels * SIDE) / this.canvas.clientWidth)));
      select({ cell: along(offsetY) * SIDE + along(offsetX), work: null });
    });
    this.canvas.addEventListener("keydown", (event) => {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      select({
        cell: ((state.cell ?? bench().moment.cell.address) + ARROWS[event.key]) & 0o7777,
        work: null,
      });
    });
    [this.legend, this.reading] = [
      html("div", { class: "legend" }),
      html("p", { class: "reading" }),
    ];
    fill(this, this.canvas, html("div", {}, this.legend, this.reading));
  }

  draw({ survey: { regions }, moment }) {
    if (!this.changed("core", moment)) return;
    const style = getComputedStyle(this);
    const colour = (name) => style.getPropertyValue(`--core-${name}`);
    const colours = Array(SIDE * SIDE).fill(colour("other"));
    for (const { kind, first, last } of regions) colours.fill(colour(kind), first, last + 1);
    const pen = this.canvas.getContext("2d");
    const square = (address, grow) => [
      (address % SIDE) * DOT - grow,
      Math.floor(address / SIDE) * DOT - grow,
      DOT - 2 + 2 * grow,
      DOT - 2 + 2 * grow,
    ];
    pen.clearRect(0, 0, SIDE * DOT, SIDE * DOT);
    colours.forEach((fillStyle, address) => {
      Object.assign(pen, { fillStyle, globalAlpha: moment.core[address] === "1" ? 1 : 0.17 });
      pen.fillRect(...square(address, 0));
    });
    for (const [address, name] of [
      [moment.pc, "next"],
      [moment.cell.address, "chosen"],
    ]) {
      Object.assign(pen, { strokeStyle: colour(name), globalAlpha: 1, lineWidth: 4 });
      pen.strokeRect(...square(address, 4));
    }
    const keys = [
      ...new Map(regions.map(({ kind, name }) => [kind, name])),
      ["next", "next order"],
      ["chosen", "chosen cell"],
    ];
    fill(
      this.legend,
      keys.map(([kind, name]) => html("span", { class: `key core-${kind}` }, name)),
    );
    fill(this.reading, html("b", {}, `Cell ${octal(moment.cell.address)}₈ `), moment.cell.reading);
  }
}

customElements.define("core-map", CoreMap);
