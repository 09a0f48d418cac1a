// The four keys (ключи). A plan starts again under new keys; a running program sees them at once.

import { interrupt, load, play, request } from "../actions.js";
import { fill, html } from "../dom.js";
import { bench, state, View } from "../store.js";

const MEANINGS = [
  "print pass 0 alone",
  "print every pass",
  "print no starts",
  "only shifted starts",
];

function flip(key) {
  const wasPlaying = state.playing;
  interrupt(async () => {
    const { subject, moment } = bench();
    const keys = moment.keys.includes(key)
      ? moment.keys.filter((each) => each !== key)
      : [...moment.keys, key].sort();
    if (state.current === "plan" || moment.ended || !moment.orders) await load(subject, { keys });
    else await request("keys", { keys });
  });
  if (wasPlaying) play();
}

class ConsoleKeys extends View {
  build() {
    this.keys = MEANINGS.map((_, place) => {
      const name = html(
        "span",
        {},
        html("b", {}, `Key ${place + 1} `, html("i", { lang: "ru" }, "ключ")),
        html("span", { class: "meaning" }),
      );
      return html(
        "button",
        { role: "switch", onclick: () => flip(place + 1) },
        html("span", { class: "lever" }),
        name,
      );
    });
    fill(this, this.keys);
  }

  draw({ moment }) {
    this.keys.forEach((button, place) => {
      button.setAttribute("aria-checked", moment.keys.includes(place + 1));
      button.querySelector(".meaning").textContent =
        state.current === "plan" ? MEANINGS[place] : "read by jkey";
    });
  }
}

customElements.define("console-keys", ConsoleKeys);
