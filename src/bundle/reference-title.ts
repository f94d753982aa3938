// Tells a title or header above a reference string from a mistyped first reference. A line in doubt is not a title.

const REFERENCE = /(^|[\s,;"])[prw][\s,;"]*-?\d/i;
const STARTS_AS_REFERENCE = /^(-?\d|[a-z]-?\d|[prw]($|[\s,;"]))/i;
/** `pp5`, `pO`, `read 5`, `page 12`: a mistyped code, perhaps with a number that has letters for digits. */
const GARBLED_REFERENCE = /^([prw]+|read|write|page|pc|fetch)[\s,;":=.-]*[\dOoIl]*[\s,;"]*$/i;
const LONE_HEADER = /^(page|pc)[\s,;":]*$/i;
const WORDS = /\p{L}{3}|\p{L}{2}\P{L}+\p{L}{2}/u;

export function isReferenceTitle(line: string, fileStem: string): boolean {
  const text = line.replace(/^[\s,;"]+/, '').trim();
  if (LONE_HEADER.test(text)) return true;
  if (REFERENCE.test(text) || STARTS_AS_REFERENCE.test(text) || GARBLED_REFERENCE.test(text)) return false;
  return WORDS.test(text) || (fileStem.length > 1 && text.toLowerCase().includes(fileStem.toLowerCase()));
}
