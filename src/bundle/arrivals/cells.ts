// Splits a line of `arrivals` into cells. People separate them in several ways, so a line has several splittings.

export type Delimiter = ';' | '\t' | ',' | ' ' | 'any';

/** In the order in which they are tried: a cell between semicolons may hold commas, and one between commas may hold spaces. */
export const DELIMITERS: readonly Delimiter[] = [';', '\t', ',', ' ', 'any'];

const PATTERNS: Record<Delimiter, RegExp> = { ';': /;/, '\t': /\t/, ',': /,/, ' ': /[,;]?\s+/, any: /[\s,;]+/ };

/** Stands in for a quoted cell while the line is split. A decoded file never holds a NUL. */
const QUOTED = '\0';

export function splitCells(line: string, delimiter: Delimiter): string[] {
  const quoted: string[] = [];
  const masked = line.replace(
    /"((?:[^"]|"")*)"|(?<=^|[\s,;])'([^']*)'(?=$|[\s,;])/g,
    (_, double?: string, single?: string) => {
      quoted.push(double?.replaceAll('""', '"') ?? single ?? '');
      return QUOTED;
    },
  );
  const cells = masked.replace(/(^|[\s,;])#.*/, '').split(PATTERNS[delimiter]);
  return cells.map((cell) => cell.replaceAll(QUOTED, () => quoted.shift()!).trim());
}

export function filledCells(line: string, delimiter: Delimiter): string[] {
  return splitCells(line, delimiter).filter((cell) => cell !== '');
}
