// Where a plan comes from: an example or a file, with what the reader said of it.

import { interrupt, kindOf, load } from "../actions.js";
import { ask, Refusal } from "../backend.js";
import { fill, html } from "../dom.js";
import { toBase64 } from "../link.js";
import { enter } from "../rooms.js";
import { state, update, View } from "../store.js";

let lastFile = null;

/** Opens the subject that `find` gives, or shows why not and keeps the plan that is there. */
export function openPlan(find) {
  return interrupt(async () => {
    try {
      await load(await find(), { keys: state.plan.keys });
      update({ refusal: "", speed: state.plan.survey.speed });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      update({ refusal: error.message });
    }
  });
}

async function read(file, flags) {
  const { largestFile } = state.house;
  const refusal = (cause) => new Refusal(`${file.name}: ${cause}`);
  update({ notes: [] });
  if (file.size > largestFile) throw refusal(`the page takes up to ${largestFile / 2 ** 20} MB`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal("cannot be read; choose it again");
  });
  const data = toBase64(new Uint8Array(bytes));
  const { subject, notes } = await ask({ ask: "read", name: file.name, data, flags });
  update({ notes });
  return subject;
}

export async function openFile(file, flags = "") {
  let subject;
  lastFile = file;
  await enter("plan");
  await openPlan(async () => (subject = await read(file, flags)));
  if (!state.refusal && kindOf(subject) === "program") await enter("program");
}

class PlanSource extends View {
  build() {
    const [chooser, flags] = this.querySelectorAll("input");
    chooser.addEventListener("change", () => {
      if (chooser.files.length) openFile(chooser.files[0], flags.value);
      chooser.value = "";
    });
    this.querySelector("form").addEventListener("submit", (event) => {
      event.preventDefault();
      if (lastFile) openFile(lastFile, flags.value);
    });
  }

  draw({ subject }) {
    const { house, refusal, notes } = state;
    if (this.changed("examples", house)) {
      const choose = (example) => () => openPlan(() => (update({ notes: [] }), { example }));
      fill(
        this.querySelector(".examples"),
        house.examples.map(([name, title]) =>
          html("button", { "data-example": name, onclick: choose(name) }, title),
        ),
      );
    }
    for (const button of this.querySelectorAll("[data-example]"))
      button.setAttribute("aria-pressed", button.dataset.example === subject.example);
    if (!this.changed("notes", refusal, notes)) return;
    Object.assign(this.querySelector(".refusal"), { textContent: refusal, hidden: !refusal });
    this.querySelector("details").open ||= refusal.includes(" --");
    fill(
      this.querySelector(".notes"),
      notes.map((note) => html("li", {}, note)),
    );
  }
}

customElements.define("plan-source", PlanSource);
