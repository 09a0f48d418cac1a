// Reaches the package's one function, over loopback HTTP or in a worker. Requests go one at a time.

export class Refusal extends Error {}

let send;
let last = Promise.resolve();

async function overHttp(body) {
  const response = await fetch("answer", { method: "POST", body }).catch(() => {
    throw new Refusal("The exhibit's server has ended. Start it again with: minsk1 exhibit");
  });
  if (!response.ok) throw new Refusal(await response.text());
  return response.text();
}

function inWorker() {
  const worker = new Worker("worker.js", { type: "module" });
  const broken = new Promise((resolve) => (worker.onerror = resolve)).then(() => {
    throw new Refusal("This browser could not start the machine.");
  });
  return (body) => {
    worker.postMessage(body);
    const reply = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    return Promise.race([reply, broken]);
  };
}

export function connect(runtime) {
  send = runtime === "worker" ? inWorker() : overHttp;
}

export async function ask(request) {
  const turn = last.then(() => send(JSON.stringify(request)));
  last = turn.catch(() => {});
  const reply = JSON.parse(await turn);
  if (reply.error) throw new Refusal(reply.error);
  return reply;
}
