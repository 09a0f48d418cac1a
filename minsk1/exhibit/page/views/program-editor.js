// An editor that assembles as it is typed in. Marks are drawn on a sheet behind the text.

import { goTo, halt, interrupt, load, play, toggleBreakpoint } from "../actions.js";
import { fill, html, octal, options, save } from "../dom.js";
import { loadSample } from "../rooms.js";
import { state, update, View } from "../store.js";

const TYPING_PAUSE_MS = 250;

class ProgramEditor extends View {
  build() {
    [this.text, this.lines, this.samples] = ["textarea", ".lines", ".samples"].map((name) =>
      this.querySelector(name),
    );
    this.text.addEventListener("input", () => {
      clearTimeout(this.typing);
      this.typing = setTimeout(() => this.assemble(), TYPING_PAUSE_MS);
    });
    this.text.addEventListener("scroll", () => this.follow());
    for (const type of ["keyup", "click"]) this.text.addEventListener(type, () => this.findTopic());
    this.samples.addEventListener("change", () => {
      const name = this.samples.value;
      this.samples.value = "";
      interrupt(() => (name === "own" ? load({ program: this.own }) : loadSample(name)));
    });
    this.querySelector(".save").addEventListener("click", () =>
      save("program.asm", this.text.value),
    );
    this.querySelector(".run").addEventListener("click", () => this.run());
    this.querySelector(".stop").addEventListener("click", () => {
      this.wanted = false;
      halt();
    });
  }

  assemble() {
    clearTimeout(this.typing);
    const program = (this.sent = this.text.value);
    return interrupt(
      () =>
        program === this.sent &&
        program !== state.source &&
        load({ program }, { keys: state.program?.keys }),
    );
  }

  async run() {
    this.wanted = true;
    await this.assemble();
    if (state.program?.subject.program !== state.source)
      return this.querySelector(".remarks button")?.focus();
    await goTo(0);
    if (this.wanted) play();
  }

  follow() {
    this.lines.style.translate = `0 ${-this.text.scrollTop}px`;
    this.lines.style.setProperty("--left", `${-this.text.scrollLeft}px`);
  }

  findTopic() {
    const { value, selectionStart } = this.text;
    const line = value.split("\n")[value.slice(0, selectionStart).split("\n").length - 1];
    const topic = line
      .toLowerCase()
      .split(";")[0]
      .split(/[\s,]+/)
      .find((word) => state.house.topics.includes(word));
    if (topic) update({ topic });
  }

  showLine(number) {
    const start = this.text.value
      .split("\n", number - 1)
      .reduce((sum, line) => sum + line.length + 1, 0);
    this.text.focus();
    this.text.setSelectionRange(start, start);
    this.text.scrollTop = this.lines.children[number - 1]?.offsetTop - this.text.clientHeight / 2;
  }

  draw({ subject, survey, moment }) {
    const { house, source } = state;
    // The visitor's own text is kept, so that a look at a sample does not lose it.
    if (this.changed("own", source) && source !== state.sample) this.own = source;
    if (this.changed("samples", house, Boolean(this.own))) {
      const own = this.own ? [["own", "Your own text"]] : [];
      fill(
        this.samples,
        options([["", "Open…"], ...own, ...house.samples.map((name) => [name, name])]),
      );
    }
    if (this.changed("source", source) && source !== this.sent)
      this.text.value = this.sent = source;
    const assembled = subject.program === source;
    const remarks = [...state.remarks, ...(assembled ? moment.remarks : [])];
    const marks = JSON.stringify([remarks, moment.breakpoints]);
    const listing = assembled ? survey.listing : [];
    if (this.changed("marks", source, marks, survey))
      this.drawMarks(source, listing, remarks, moment.breakpoints);
    const next = listing.findLast(({ address }) => address === moment.pc)?.line;
    this.lines.querySelector(".next")?.classList.remove("next");
    this.lines.children[next - 1]?.classList.add("next");
  }

  drawMarks(source, listing, remarks, breakpoints) {
    const addresses = new Map(listing.toReversed().map(({ line, address }) => [line, address]));
    const byLine = new Map(remarks.toReversed().map((remark) => [remark.line, remark]));
    const rows = source.split("\n").map((text, place) => {
      const [address, remark] = [addresses.get(place + 1), byLine.get(place + 1)];
      const onclick = () => address !== undefined && toggleBreakpoint(address);
      const margin = html(
        "span",
        { class: `margin${breakpoints.includes(address) ? " break" : ""}`, onclick },
        html("span", {}, place + 1),
        address !== undefined && octal(address),
      );
      return html(
        "div",
        { class: remark?.kind },
        margin,
        remark && html("span", { class: "remark" }, html("span", {}, text), remark.text),
      );
    });
    fill(this.lines, rows);
    this.follow();
    const items = remarks.map(({ kind, line, text }) =>
      html(
        "li",
        { class: kind },
        line &&
          html("button", { class: "plain", onclick: () => this.showLine(line) }, `Line ${line}`),
        ` ${kind}: ${text}`,
      ),
    );
    fill(
      this.querySelector(".remarks"),
      items.length
        ? items
        : html("li", {}, `Assembled: ${listing.length} cells. Click an address for a breakpoint.`),
    );
  }
}

customElements.define("program-editor", ProgramEditor);
