import { readFileSync } from 'node:fs';

/** A comment with the licences of the packages that a bundle carries inside it. */
export function licencesOf(...packages) {
  const texts = packages.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`);
  return `/*! This file includes these packages.\n\n${texts.join('\n')}*/`;
}
