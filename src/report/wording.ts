// Words that the text files, the feedback and the replay share.

/** In the words of the 2017 handout, such as "not referenced, modified". */
export function statusInWords(referenced: boolean, modified: boolean): string {
  return `${referenced ? '' : 'not '}referenced, ${modified ? '' : 'not '}modified`;
}

/** Adds thousands separators. It is written out, since the first call of `toLocaleString` costs a short command a fifth of its time. */
export function grouped(count: number): string {
  return String(count).replace(/(?<!\.\d*)\B(?=(\d{3})+(\.|$))/g, ',');
}

/** "1 job", "1,398 faults". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "10, 16 and 24". */
export function listed(items: readonly (string | number)[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
