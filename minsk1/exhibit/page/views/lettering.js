// Fits a name to a box, whole or not at all.

const SMALLEST = 9; // pixels
const pen = document.createElement("canvas").getContext("2d");

/** The name's lines and their size, the largest that fits up to `size`; or null. */
export function fitted(name, width, height, size, family) {
  for (; size >= SMALLEST; size *= 0.9) {
    pen.font = `600 ${size}px ${family}`;
    const fits = (text) => pen.measureText(text).width <= width;
    const lines = [];
    for (const word of name.split(" ")) {
      if (lines.length && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
      else lines.push(word);
    }
    if (lines.length * size <= height && lines.every(fits)) return { lines, size };
  }
  return null;
}
