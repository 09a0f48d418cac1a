// The works as stacked blocks of workers, under the limit of the pass.
// With the attribute `result` it shows the result, wherever the run stands.

import { askWhy, select } from "../actions.js";
import { calm, fill, grouped, html, pressable, svg } from "../dom.js";
import { state, View } from "../store.js";
import { fitted } from "./lettering.js";
import { between, stack, stretches } from "./stacking.js";

const FEW_WORKS = 80; // up to this many blocks glide, and each takes the keyboard's focus
const GLIDE_MS = 260;
const WORKER = "M0-6.5a2.1 2.1 0 1 0 .01 0zM-3-1.6h6l.8 4.4h-1.6v4h-4.4v-4h-1.6z";
const LEGEND = { fixed: "cannot wait", free: "can wait", shifted: "has waited", before: "at first" };

let charts = 0;

/** Round numbers from 0 to `most`, at least `gap` pixels apart. */
function ticks(most, pixels, gap) {
  const least = Math.max(1, (most * gap) / pixels);
  const power = 10 ** Math.floor(Math.log10(least));
  const interval = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= least);
  return Array.from({ length: Math.floor(most / interval) + 1 }, (_, place) => place * interval);
}

class LoadChart extends View {
  build() {
    this.patternId = `workers-${(charts += 1)}`;
    this.answers = Boolean(this.closest("#problem, #plan")); // elsewhere there is no room for why
    this.box = html("div", { class: "plot" });
    this.peak = html("button", { class: "peak", disabled: !this.answers && "", onclick: () => askWhy() });
    this.axisName = html("span", { class: "axis-name" });
    const keys = Object.entries(LEGEND).map(([kind, text]) => html("span", { class: `key ${kind}` }, text));
    fill(this, html("div", { class: "legend" }, this.axisName, keys), this.box);
    this.redrawOnResize(this.box);
  }

  draw({ survey, moment }) {
    const { clientWidth: width, clientHeight: height } = this.box;
    if (!width || !height) return;
    if (this.hasAttribute("result")) moment = { starts: survey.result?.starts ?? {}, limit: null, time: null, ended: true };
    const fresh = this.changed("frame", survey, width, height);
    if (fresh) this.drawFrame(survey, width, height);
    if (this.changed("starts", JSON.stringify(moment.starts)) || fresh) this.restack(survey, moment.starts, fresh);
    this.drawMarks(survey, moment);
  }

  drawFrame(survey, width, height) {
    const em = (this.em = parseFloat(getComputedStyle(this).fontSize));
    const [horizon, top] = [survey.horizon || 1, survey.top || 1];
    const left = em * (0.9 + 0.55 * grouped(top).length);
    const [right, floor, ceiling] = [width - em * 0.7, height - em * 3.1, em * 2.2];
    const x = (this.x = (time) => left + ((right - left) * time) / horizon);
    const y = (this.y = (load) => floor - ((floor - ceiling) * load) / top);
    const [wide, tall] = [x(1) - x(0), y(0) - y(1)];
    const figure = Math.min(wide / 11, tall / 19, 1.5);
    const skyline = stack(survey.works, {}, survey.horizon).loads.map((load, time) => `V${y(load)}H${x(time + 1)}`);
    this.dense = wide < 7 || tall < 2.5;
    this.shapes = new Map(survey.works.map((work) => [work.number, this.shape(work, survey, figure > 0.6)]));
    this.veil = svg("rect", { class: "veil", y: ceiling - 2, height: floor - ceiling + 2 });
    this.limit = svg("g", { class: "limit" }, svg("path", { d: `M${left} 0H${right}` }), svg("text", { x: right, y: -em * 0.4 }));
    this.marks = svg("g", { class: "marks" });
    this.axisName.textContent = `${survey.who} at work, ${survey.unit} by ${survey.unit}`;
    const canvas = svg(
      "svg",
      { width, height, role: "group", "aria-label": this.axisName.textContent },
      svg(
        "pattern",
        { id: this.patternId, patternUnits: "userSpaceOnUse", x: left, y: floor, width: wide, height: tall },
        svg("path", { d: WORKER, class: "worker", transform: `translate(${wide / 2} ${tall / 2}) scale(${figure})` }),
      ),
      ticks(top, floor - ceiling, em * 2).map((load) => [
        svg("path", { class: "grid", d: `M${left} ${y(load)}H${right}` }),
        svg("text", { class: "tick load", x: left - em * 0.4, y: y(load) + em * 0.3 }, grouped(load)),
      ]),
      ticks(horizon - 1, right - left, em * (1 + String(horizon).length * 0.6)).map((time) =>
        svg("text", { class: "tick", x: x(time + 0.5), y: floor + em * 1.15 }, time),
      ),
      svg("path", { class: "before", d: `M${left} ${floor}${skyline.join("")}V${floor}` }),
      svg("g", { class: this.dense ? "dense" : "" }, Array.from(this.shapes.values(), ({ group }) => group)),
      this.veil,
      this.limit,
      this.marks,
    );
    fill(this.box, canvas, this.peak);
  }

  shape(work, survey, withWorkers) {
    const choose = () => (this.answers ? askWhy(work.number) : select({ work: work.number, cell: null }));
    const workers = withWorkers && svg("path", { fill: `url(#${this.patternId})` });
    const label = svg("g", { "aria-hidden": true });
    const title = `${work.name}: ${work.rate} for ${work.duration}, reserve ${work.reserve}`;
    const focusable = survey.works.length <= FEW_WORKS && { tabindex: 0, role: "button", "aria-label": title };
    const body = svg("path", { class: "body", ...focusable });
    const attributes = { "data-work": work.number, "data-shade": work.number % 3, ...pressable(choose) };
    return { work, body, workers, label, group: svg("g", attributes, svg("title", {}, title), body, workers, label) };
  }

  restack(survey, starts, fresh) {
    const from = this.shown;
    const { blocks, loads } = stack(survey.works, starts, survey.horizon);
    Object.assign(this, { blocks, loads });
    cancelAnimationFrame(this.gliding);
    if (!this.dense) this.drawLabels(blocks);
    if (fresh || calm() || survey.works.length > FEW_WORKS) return this.drawBlocks(blocks, blocks);
    const began = performance.now();
    const glide = () => {
      const share = Math.min(1, (performance.now() - began) / GLIDE_MS);
      this.drawBlocks(share < 1 ? between(from, blocks, 1 - (1 - share) ** 3) : blocks, blocks);
      if (share < 1) this.gliding = requestAnimationFrame(glide);
    };
    glide();
  }

  outline(block, rate) {
    const { x, y } = this;
    const parts = stretches(block);
    const tops = parts.map(([from, to, floor]) => `${x(from)} ${y(floor + rate)}H${x(to)}`);
    const floors = parts.map(([from, to, floor]) => `L${x(to)} ${y(floor)}H${x(from)}`).reverse();
    return parts.length ? `M${tops.join("L")}${floors.join("")}z` : "";
  }

  drawBlocks(blocks, goal) {
    this.shown = blocks;
    const { x, y } = this;
    for (const [number, { work, body, workers, label }] of this.shapes) {
      const block = blocks.get(number);
      const d = this.outline(block, work.rate);
      for (const path of [body, workers]) if (path) path.setAttribute("d", d);
      label.setAttribute("transform", `translate(${x(block.start) - x(goal.get(number).start)} ${y(block.floors[0]) - y(goal.get(number).floors[0])})`);
    }
  }

  /** Every level stretch of a block bears its name, where that fits. */
  drawLabels(blocks) {
    const { x, y, em } = this;
    const { fontFamily } = getComputedStyle(this);
    const largest = Math.round(em * (blocks.size > 20 ? 0.75 : 0.92));
    for (const [number, { work, label }] of this.shapes) {
      const names = stretches(blocks.get(number)).map(([from, to, floor]) => {
        const { lines, size, turn } = fitted(work.name, x(to) - x(from) - 4, y(0) - y(work.rate) - 3, largest, fontFamily);
        const transform = `translate(${x((from + to) / 2)} ${y(floor + work.rate / 2)}) rotate(${turn})`;
        return lines.map((line, row) => svg("text", { transform, y: size * (row - lines.length / 2 + 0.85), "font-size": size }, line));
      });
      fill(label, names);
    }
  }

  drawMarks(survey, moment) {
    const { x, y, em } = this;
    // An answer lights its work and those that stood ahead of it.
    const lit = this.answers && state.why?.ahead.length > 0 && new Set([state.work, ...state.why.ahead]);
    for (const [number, { work, group }] of this.shapes) {
      const kind = number in moment.starts ? "shifted" : work.reserve ? "free" : "fixed";
      const name = `block ${kind}${number === moment.blocked ? " blocked" : ""}${lit && !lit.has(number) ? " aside" : ""}`;
      if (group.getAttribute("class") !== name) group.setAttribute("class", name);
    }
    const next = Math.min((moment.time ?? Infinity) + 1, survey.horizon);
    this.veil.setAttribute("x", x(next));
    this.veil.setAttribute("width", x(survey.horizon) - x(next));
    this.limit.style.opacity = moment.limit === null ? 0 : 1;
    this.limit.style.transform = `translateY(${y(Math.min(moment.limit ?? Infinity, survey.top))}px)`;
    this.limit.lastChild.textContent = moment.limit === null ? "" : `limit ${grouped(moment.limit)}`;

    const peak = Math.max(0, ...this.loads);
    this.peak.hidden = moment.time !== null || !peak;
    this.peak.textContent = `peak ${grouped(peak)}${moment.ended && this.answers ? ": why no lower?" : ""}`;
    const margin = this.peak.offsetWidth / 2;
    const across = Math.max(x(0) + margin, Math.min(x(this.loads.lastIndexOf(peak) + 0.5), x(survey.horizon) - margin - em * 4.5));
    Object.assign(this.peak.style, { left: `${across}px`, top: `${y(peak)}px` });

    const ring = (number, kind) =>
      this.shapes.has(number) && svg("path", { class: kind, d: this.outline(this.blocks.get(number), this.shapes.get(number).work.rate) });
    const chosen = this.shapes.get(state.work)?.work;
    fill(
      this.marks,
      moment.time !== null && svg("rect", { class: "now", x: x(moment.time), y: y(0) + 2, width: Math.max(3, x(1) - x(0)), height: 3 }),
      state.room === "inside" && ring(moment.hand, "hand"),
      ring(state.work, "chosen"),
      chosen && this.window(chosen, survey),
    );
  }

  /** Under the axis: the times at which the chosen work may start. */
  window({ name, early, reserve }, { unit, horizon }) {
    const { x, y, em } = this;
    const [from, to, level] = [x(early), x(early + reserve + 1), y(0) + em * 1.8];
    const times = reserve ? `may start from ${unit} ${early} to ${early + reserve}` : `cannot wait beyond ${unit} ${early}`;
    const text = `${name} ${times}`.length * em * 0.55 < x(horizon) ? `${name} ${times}` : times;
    const half = text.length * em * 0.275;
    const centre = Math.max(half, Math.min((from + to) / 2, x(horizon) - half));
    return svg(
      "g",
      { class: "window" },
      svg("path", { d: `M${from} ${level - em * 0.35}V${level}H${to}v${-em * 0.35}` }),
      svg("text", { x: centre, y: level + em }, text),
    );
  }
}

customElements.define("load-chart", LoadChart);
