// Fits a name to a box, whole or not at all.

const SMALLEST = 8; // pixels
const pen = document.createElement("canvas").getContext("2d");

function wrapped(name, width, height, size, family) {
  for (; size >= SMALLEST; size -= 1) {
    pen.font = `600 ${size}px ${family}`;
    const fits = (text) => pen.measureText(text).width <= width;
    const lines = [];
    for (const word of name.split(" ")) {
      if (lines.length && fits(`${lines.at(-1)} ${word}`)) lines.push(`${lines.pop()} ${word}`);
      else lines.push(word);
    }
    if (lines.length * size <= height && lines.every(fits)) return { lines, size };
  }
  return { lines: [], size: 0 };
}

/** The name's lines, at the largest size up to `size`. They stand on end where that gains much. */
export function fitted(name, width, height, size, family) {
  const [level, upright] = [
    wrapped(name, width, height, size, family),
    wrapped(name, height, width, size, family),
  ];
  return upright.size > 1.3 * level.size ? { ...upright, turn: -90 } : { ...level, turn: 0 };
}
