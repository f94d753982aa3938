import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** A comment with the licence of each package that a built file carries inside it. */
export function licencesOf({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${basename(folder)}\n\n${readFileSync(join(folder, name), 'utf8').replaceAll('*/', '* /')}`),
  );
  return texts.length === 0 ? '' : `/*! This file includes these packages.\n\n${texts.join('\n')}*/`;
}
