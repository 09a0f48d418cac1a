// One stop of the tour, in large type. A question's answer is the next stop, which runs the machine.

import { fill, html, refill } from "../dom.js";
import { enter, showStop } from "../rooms.js";
import { state, update, View } from "../store.js";

class TourStop extends View {
  guesses = new Map(); // by the question's title

  get stop() {
    return state.house.tour.stops[state.stop];
  }

  /** Moves the guess up or down the choices. */
  guess(way) {
    const { title, choices, right } = this.stop;
    if (!choices.length || right !== null) return;
    const from = this.guesses.get(title) ?? (way > 0 ? -1 : 0);
    this.guesses.set(title, (from + way + choices.length) % choices.length);
    update();
  }

  choice(text, place, shown) {
    const { title, right } = this.stop;
    const onclick = () => {
      if (right !== null) return;
      this.guesses.set(title, place);
      showStop(state.stop + 1);
    };
    const guessed = this.guesses.get(title) === place;
    const verdict = shown && (place === right ? "right" : guessed && "wrong");
    const mark = verdict && html("b", {}, verdict === "right" ? "✓ the answer" : "✕ your guess");
    return html(
      "button",
      { class: verdict, "aria-pressed": String(guessed), "data-key": place, onclick },
      text,
      mark,
    );
  }

  draw() {
    const { stops } = state.house.tour;
    const { title, text, choices, right, figures } = this.stop;
    // An answer is held back until the run has got there.
    const shown = right !== null && !state.playing;
    if (!this.changed("stop", state.stop, shown, this.guesses.get(title))) return;
    this.parentElement.dataset.figures = figures.join(" ");
    for (const figure of this.nextElementSibling.children)
      figure.hidden = !figures.includes(figure.dataset.figure);
    const last = state.stop === stops.length - 1;
    const asks = choices.length > 0 && right === null;
    this.words ??= this.appendChild(html("div", { class: "words", "aria-live": "polite" }));
    this.steps ??= this.appendChild(html("div", { class: "row" }));
    refill(
      this.words,
      html("h2", {}, title),
      html("p", {}, right !== null && !shown ? stops[state.stop - 1].text : text),
      choices.length > 0 &&
        html(
          "div",
          { class: "choices" },
          choices.map((choice, place) => this.choice(choice, place, shown)),
        ),
    );
    const onward = () => (last ? enter("problem") : showStop(state.stop + 1));
    refill(
      this.steps,
      html(
        "button",
        { "data-key": "back", disabled: !state.stop, onclick: () => showStop(state.stop - 1) },
        "← Back",
      ),
      html(
        "button",
        { "data-key": "on", class: "primary", onclick: onward },
        last ? "Explore" : asks ? "Run →" : "Next →",
      ),
      fill(
        html("span", { class: "small" }),
        `${state.stop + 1} of ${stops.length}`,
        asks && " · guess with ↑ ↓",
      ),
    );
  }
}

customElements.define("tour-stop", TourStop);
