// The network (сетевой график), which the package draws: a sketch here, and the whole in a dialog.

import { askWhy, interrupt, request } from "../actions.js";
import { fill, html } from "../dom.js";
import { state, View } from "../store.js";

const drawing = (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement;

function choose({ target }) {
  const id = target.closest("[data-work]")?.dataset.work;
  const work = state.plan.survey.works.find((each) => each.id === id);
  if (!work || state.room === "tour") return;
  target.closest("dialog")?.close();
  askWhy(work.number);
}

function showWhole() {
  interrupt(async () => {
    const dialog = document.getElementById("diagram");
    fill(dialog.querySelector(".scroll"), drawing((await request("network")).network)).onclick =
      choose;
    dialog.showModal();
  });
}

class PlanNetwork extends View {
  build() {
    this.box = html("div", {
      class: "drawing",
      tabindex: 0,
      role: "group",
      "aria-label": "The network",
      onclick: choose,
    });
    this.note = html("span", { class: "small" });
    fill(
      this,
      this.box,
      html(
        "div",
        { class: "row" },
        this.note,
        html("button", { onclick: showWhole }, "The whole diagram"),
      ),
    );
  }

  draw({ survey: { sketch, plan, works } }) {
    const fresh = this.changed("drawing", sketch, plan.shape);
    if (fresh) {
      fill(this.box, sketch && drawing(sketch));
      this.box.hidden = !sketch;
      // A network of two works is not to be blown up to fill the wall.
      this.box.style.setProperty("--width", this.box.firstChild?.getAttribute("width"));
      const without =
        plan.shape === "matrix"
          ? "This plan has times and no links, so it has no network."
          : "The network is too large to sketch.";
      this.note.textContent = sketch
        ? "Arrows give the order of the works. The red chain sets the deadline."
        : without;
    }
    if (!this.changed("choice", state.work) && !fresh) return;
    const id = works.find((work) => work.number === state.work)?.id;
    for (const shape of this.box.querySelectorAll("[data-work]"))
      shape.classList.toggle("chosen", shape.dataset.work === id);
  }
}

customElements.define("plan-network", PlanNetwork);
