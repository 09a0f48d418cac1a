// Moving between the rooms, and between the stops of the tour.

import { goTo, halt, inTurn, load, play, request } from "./actions.js";
import { ask } from "./backend.js";
import { calm } from "./dom.js";
import { bench, state, update } from "./store.js";

export const ROOMS = ["problem", "inside", "machine", "plan", "program", "tour"];

let besideTour = null; // the visitor's own plan, while the tour shows the bridge

export function enter(room, stop = 0) {
  const leavesTour = state.room === "tour" && room !== "tour";
  const current = room === "machine" ? state.current : room === "program" ? "program" : "plan";
  if (room !== "tour" && !leavesTour && current === state.current)
    return update({ room, why: room === "plan" ? null : state.why });
  halt();
  return inTurn(async () => {
    if (leavesTour && besideTour) {
      const { subject, keys, moment } = besideTour;
      await load(subject, { keys, edits: moment.edits, orders: moment.orders });
    }
    if (room === "program" && !state.program) await loadSample(state.house.samples[0]);
    if (room === "tour" && state.room !== "tour") {
      const { subject } = state.house.tour;
      besideTour = state.plan.subject.example === subject.example ? null : state.plan;
      await load(subject);
    }
    update({ room, current, work: null, field: null, cell: null, why: null });
    if (room === "tour") showStop(stop);
    else await request("look");
  });
}

export async function loadSample(name) {
  const { text } = await ask({ ask: "sample", name });
  update({ sample: text });
  await load({ program: text });
}

/** A stop that answers a question runs there when it is reached going forwards. */
export function showStop(number) {
  const { stops } = state.house.tour;
  const stop = Math.max(0, Math.min(stops.length - 1, number || 0));
  const { orders, work, field, speed } = stops[stop];
  const runs = speed && stop === state.stop + 1 && bench().moment.orders < orders && !calm();
  update({ stop, work, field });
  return runs ? play({ speed, until: orders }) : goTo(orders);
}

/** Takes the visitor to the very order that made a decision. */
export function showOrder(orders) {
  update({ room: "inside", unit: "order" });
  return goTo(orders);
}
