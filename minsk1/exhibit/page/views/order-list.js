// The commented program, with the next order said in a sentence. A click on an address sets a breakpoint.

import { select, toggleBreakpoint } from "../actions.js";
import { fill, html, octal, reveal } from "../dom.js";
import { state, View } from "../store.js";

class OrderList extends View {
  build() {
    [this.step, this.sentence] = [html("p", { class: "step" }), html("p", { class: "sentence" })];
    this.box = html("div", { class: "scroll listing", role: "group", "aria-label": "The program" });
    this.box.addEventListener("keydown", (event) => this.moveFocus(event));
    fill(this, this.step, this.sentence, this.box);
  }

  /** One address is in the tab order; up and down reach the others. */
  moveFocus(event) {
    const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const row = way && this.rows.get(Number(event.target.dataset.address) + way);
    if (!row) return;
    event.preventDefault();
    row.firstChild.focus();
  }

  row({ address, label, statement, comment }) {
    const breakpoint = {
      "data-address": address,
      "aria-label": `Breakpoint at ${octal(address)}`,
      onclick: () => toggleBreakpoint(address),
    };
    return html(
      "div",
      {},
      html("button", breakpoint, octal(address)),
      html(
        "code",
        { onclick: () => select({ cell: address }) },
        html("span", { class: "label" }, label),
        statement,
      ),
      html("span", { class: "comment" }, comment),
    );
  }

  draw({ survey: { listing }, moment }) {
    if (this.changed("listing", listing)) {
      this.rows = new Map(listing.map((line) => [line.address, this.row(line)]));
      fill(
        this.box,
        listing.map(({ address, section }) => [
          section && html("h3", {}, section),
          this.rows.get(address),
        ]),
      );
    }
    this.step.textContent = moment.step;
    this.sentence.textContent = moment.sentence;
    const focus = this.rows.has(moment.pc) ? moment.pc : listing[0].address;
    for (const { address, fields } of listing) {
      const row = this.rows.get(address);
      const marks = {
        next: address === moment.pc,
        chosen:
          address === state.cell || (state.work !== null && moment.word?.orders.includes(address)),
        [`lit field-${state.field}`]: fields.includes(state.field),
      };
      row.className = Object.keys(marks)
        .filter((name) => marks[name])
        .join(" ");
      row.firstChild.setAttribute("aria-pressed", moment.breakpoints.includes(address));
      row.firstChild.tabIndex = address === focus ? 0 : -1;
    }
    if (this.changed("place", moment.orders, listing, state.room))
      reveal(this.box, this.rows.get(moment.pc));
    else if (this.changed("choice", state.field, state.cell))
      reveal(this.box, this.box.querySelector(".lit") ?? this.rows.get(state.cell));
  }
}

customElements.define("order-list", OrderList);
