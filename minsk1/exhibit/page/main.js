// Starts the page: draws the plan at once, then wakes the machine and follows the link.

import { askWhy, goTo, goToEnd, halt, inTurn, kindOf, load, step, toggle } from "./actions.js";
import { connect, Refusal } from "./backend.js";
import { readLink, writeLink } from "./link.js";
import { enter, ROOMS, showStop } from "./rooms.js";
import { bench, notify, state, subscribe, update } from "./store.js";
import "./views/console-keys.js";
import "./views/core-map.js";
import "./views/front-table.js";
import "./views/lamp-rows.js";
import "./views/load-chart.js";
import "./views/monitor-line.js";
import "./views/order-help.js";
import "./views/order-list.js";
import "./views/paper-roll.js";
import "./views/plan-network.js";
import "./views/plan-result.js";
import { openFile } from "./views/plan-source.js";
import "./views/plan-table.js";
import "./views/program-editor.js";
import "./views/run-controls.js";
import "./views/time-line.js";
import "./views/tour-stop.js";
import "./views/wall-text.js";
import "./views/work-word.js";

const RUN_KEYS = {
  ArrowLeft: () => step(true),
  ArrowRight: () => step(false),
  Home: () => goTo(0),
  End: goToEnd,
  " ": toggle,
  t: () => enter("tour"),
};
const onward = () => showStop(state.stop + 1);
const back = () => showStop(state.stop - 1);
const TOUR_KEYS = {
  ArrowLeft: back,
  PageUp: back, // what a presenter's clicker sends
  ArrowRight: onward,
  PageDown: onward,
  " ": onward,
  Home: () => showStop(0),
  End: () => showStop(Infinity),
  ArrowUp: () => document.querySelector("tour-stop").guess(-1),
  ArrowDown: () => document.querySelector("tour-stop").guess(1),
  Escape: () => enter("problem"),
};

function onKey(event) {
  const { target, key } = event;
  if (key === "Escape" && state.playing) return halt();
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.closest("input, textarea, select, dialog")) return;
  if (key === " " && target.closest("button, summary")) return;
  const action = (state.room === "tour" ? TOUR_KEYS : RUN_KEYS)[key];
  if (!action) return;
  event.preventDefault();
  action();
}

function showRoom() {
  Object.assign(document.body.dataset, { room: state.room, orders: bench().moment.orders });
  document.body.toggleAttribute("data-playing", state.playing);
  document.querySelector(".waking").hidden = Boolean(bench().run);
  for (const room of ROOMS) document.getElementById(room).hidden = room !== state.room;
  for (const button of document.querySelectorAll("nav button")) {
    button.setAttribute("aria-current", button.dataset.room === state.room ? "page" : "false");
  }
}

async function noteLink() {
  const { subject, keys, moment } = bench();
  const why = state.why && (state.why.work ?? "peak");
  const fragment = await writeLink({
    ...state,
    subject,
    keys,
    edits: moment.edits,
    orders: moment.orders,
    why,
  });
  history.replaceState(null, "", fragment ?? location.pathname);
  return fragment;
}

async function copyLink() {
  if (!(await noteLink())) return notify("This is too large for a link.");
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied a link to this moment.");
  } catch {
    notify("The address bar holds the link to this moment.");
  }
}

async function followLink(fragment, opening) {
  let link = {};
  halt();
  await inTurn(async () => {
    try {
      link = await readLink(fragment);
      await load(link.subject ?? opening.subject, link);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      link = {};
      await load(opening.subject);
      notify(`This link cannot be opened: ${error.message}`, 12);
    }
    if (!state.plan.run) await load(opening.subject);
  });
  if (!fragment) return; // the visitor may have chosen a room meanwhile
  const current = kindOf(link.subject);
  const home = current === "program" ? "program" : "problem";
  update({ room: "machine", current }); // the one room that suits either bench
  await enter(ROOMS.includes(link.room) ? link.room : home, link.stop);
  if (link.why && state.current === "plan")
    await askWhy(link.why === "peak" ? null : Number(link.why));
  await inTurn(() => {});
}

function listen(opening) {
  document.addEventListener("keydown", onKey);
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault();
    openFile(file);
  });
  // By now `noteLink` may have written the last moment over the address.
  window.addEventListener("hashchange", ({ newURL }) => followLink(new URL(newURL).hash, opening));
  for (const button of document.querySelectorAll("nav button")) {
    button.addEventListener("click", () => enter(button.dataset.room));
  }
  document.querySelector("button.link").addEventListener("click", copyLink);
  document.getElementById("standing").addEventListener("click", () => {
    document.getElementById("sources").showModal();
  });
}

const opening = await (await fetch("opening.json")).json();
const { runtime, house, notes, subject, survey, moment } = opening;
connect(runtime);
subscribe(showRoom);
update({ house, notes, plan: { subject, keys: [], survey, moment }, speed: survey.speed });
listen(opening);
await followLink(location.hash, opening);

let linkTimer;
subscribe(() => {
  clearTimeout(linkTimer);
  linkTimer = setTimeout(noteLink, 120);
});
document.body.toggleAttribute("data-ready", Boolean(state.plan.run));
