// Runs the Python package under Pyodide, for the static site.

import createPyodideModule from "./pyodide/pyodide.asm.js";
import { loadPyodide } from "./pyodide/pyodide.js";

// Streaming needs the type application/wasm, which not every file host gives.
const stream = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (source, imports) => {
  const { body } = await source;
  return stream(new Response(body, { headers: { "Content-Type": "application/wasm" } }), imports);
};

async function start() {
  const indexURL = new URL("pyodide/", import.meta.url).href;
  const [pyodide, archive] = await Promise.all([
    loadPyodide({ indexURL, createPyodideModule }),
    fetch("minsk1.zip").then((response) => response.arrayBuffer()),
  ]);
  pyodide.unpackArchive(archive, "zip");
  return pyodide.pyimport("minsk1.exhibit.requests").answer;
}

const started = start();

self.onmessage = async ({ data }) => {
  try {
    self.postMessage((await started)(data));
  } catch (error) {
    const cause = String(error.message).trim().split("\n").pop();
    self.postMessage(JSON.stringify({ error: `The machine failed in this browser: ${cause}` }));
  }
};
