// Prints the seconds that the bundled 770-work deck takes under Pyodide, in a fresh runtime.
// benchmark.py runs it:  node benchmark_pyodide.mjs PYODIDE plain|breakpoint|counts clock|cpu

import { fileURLToPath } from "node:url";

const [folder, way, timing] = process.argv.slice(2);
const { loadPyodide } = await import(`${folder}/pyodide.mjs`);
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/checkout", fileURLToPath(new URL("..", import.meta.url)));
pyodide.globals.set("way", way);
pyodide.runPython(`
import sys
sys.dont_write_bytecode = True
sys.path.append("/checkout")

from minsk1 import Stop, pack
from minsk1.console.debugger import Debugger
from minsk1.files.bundled import bundled
from minsk1.port.program import leveling_program

debugger = Debugger(leveling_program(), pack(bundled("large-770.deck")), keys=[2, 4])
machine = debugger.machine
machine.count_orders = way == "counts"
if way == "breakpoint":
    debugger.toggle_breakpoint(leveling_program().symbols["pass"])
`);

const cpu = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
const milliseconds = timing === "cpu" ? cpu : () => performance.now();
const began = milliseconds();
pyodide.runPython(`
while machine.stop is not Stop.HALT:
    machine.run() if way == "plain" else debugger.resume()
`);
console.log((milliseconds() - began) / 1000);
