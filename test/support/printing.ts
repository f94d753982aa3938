export const right = (widths, cells) => cells.map((cell, index) => String(cell).padStart(widths[index])).join('');
export const left = (widths, cells) => cells.map((cell, index) => String(cell).padEnd(widths[index])).join('');
export const boxed = (width, cells, bar = '|') =>
  `${bar} ${cells.map((cell) => String(cell).padEnd(width)).join(` ${bar} `)} ${bar}`;
export const text = (...lines) =>
  `${lines
    .flat(Infinity)
    .filter((line) => line !== null)
    .join('\n')}\n`;
export const eights = Array(12).fill(8);
