// The network (сетевой график). The package draws it; here it is fitted, and its works can be chosen.

import { askWhy } from "../actions.js";
import { fill, html } from "../dom.js";
import { state, update, View } from "../store.js";

class PlanNetwork extends View {
  build() {
    this.box = html("div", { class: "drawing", tabindex: 0, role: "group", "aria-label": "The network" });
    this.zoom = html("button", { class: "zoom", onclick: () => update(void this.classList.toggle("large")) });
    this.box.addEventListener("click", ({ target }) => {
      const id = target.closest("[data-work]")?.dataset.work;
      const work = state.plan.survey.works.find((each) => each.id === id);
      if (work && state.room !== "tour") askWhy(work.number);
    });
    fill(this, this.box, this.zoom);
  }

  draw({ survey }) {
    this.zoom.textContent = this.classList.contains("large") ? "Shrink" : "Enlarge";
    const fresh = this.changed("drawing", survey.network);
    if (fresh) fill(this.box, new DOMParser().parseFromString(survey.network, "image/svg+xml").documentElement);
    if (!this.changed("choice", state.work) && !fresh) return;
    const id = survey.works.find((work) => work.number === state.work)?.id;
    for (const shape of this.box.querySelectorAll("[data-work]")) shape.classList.toggle("chosen", shape.dataset.work === id);
  }
}

customElements.define("plan-network", PlanNetwork);
