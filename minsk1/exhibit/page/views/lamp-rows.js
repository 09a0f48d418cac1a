// Registers as rows of lamps. The attribute `rows` picks some of them.

import { fill, html } from "../dom.js";
import { state, View } from "../store.js";

const ROWS = {
  pc: ["Order counter", "счётчик команд", 12],
  order: ["Order", "регистр команд", 37],
  accumulator: ["Accumulator", "сумматор", 37],
  r1: ["Register 1", "регистр Р1", 37],
  r2: ["Register 2", "регистр Р2", 37],
  cell: ["Chosen cell", "ячейка", 37],
};

class LampRows extends View {
  build() {
    const names = this.getAttribute("rows")?.split(" ") ?? Object.keys(ROWS);
    this.rows = names.map((name) => {
      const [english, russian, count] = ROWS[name];
      const [lamps, digits] = [Array.from({ length: count }, () => html("i")), html("code")];
      const title = html(
        "span",
        { class: "name" },
        english,
        " ",
        html("i", { lang: "ru" }, russian),
      );
      this.append(
        html(
          "div",
          { class: "register", "data-register": name },
          title,
          html("span", { class: "bulbs" }, lamps),
          digits,
        ),
      );
      return { name, lamps, digits };
    });
  }

  draw({ moment }) {
    const { fields } = state.house;
    const word = moment.word?.address === moment.cell.address && moment.word;
    const owners = word
      ? ["", ...word.widths.flatMap((width, place) => Array(width).fill(fields[place].key))]
      : [];
    for (const { name, lamps, digits } of this.rows) {
      const { glow, text } = moment.lamps[name];
      fill(digits, text);
      lamps.forEach((lamp, place) => {
        lamp.style.setProperty("--glow", glow[place]);
        const owner = name === "cell" && owners[place];
        lamp.className = owner ? `field-${owner}${owner === state.field ? " lit" : ""}` : "";
      });
    }
  }
}

customElements.define("lamp-rows", LampRows);
