// The printer's paper, which feeds up as lines are struck.

import { download } from "../actions.js";
import { calm, fill, grouped, html } from "../dom.js";
import { View } from "../store.js";

class PaperRoll extends View {
  build() {
    this.lines = html("pre");
    this.roll = html(
      "div",
      { class: "roll", tabindex: 0, role: "group", "aria-label": "The paper" },
      this.lines,
    );
    this.count = html("span", { class: "small" });
    this.save = html("button", { onclick: () => download("paper") }, "Save the paper");
    fill(this, this.roll, html("div", { class: "row" }, this.count, this.save));
  }

  draw({ moment: { paper, printed } }) {
    const text = paper.join("\n");
    if (!this.changed("paper", text, printed)) return;
    const fed = printed - this.printed;
    this.printed = printed;
    this.lines.textContent = text;
    const part = printed > paper.length ? `The last ${grouped(paper.length)} of ` : "";
    this.count.textContent = printed
      ? `${part}${grouped(printed)} ${printed > 1 ? "lines" : "line"}`
      : "Nothing printed yet";
    this.save.disabled = !printed;
    this.roll.scrollTop = 0; // the roll is laid out from its foot
    if (fed > 0 && !calm())
      this.lines.animate({ translate: [`0 ${Math.min(fed, 3) * 1.4}em`, "0 0"] }, 90);
  }
}

customElements.define("paper-roll", PaperRoll);
