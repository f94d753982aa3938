// The gradebook that grade-class writes for a course site.

import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GradebookEntry } from '../course/gradebook.js';
import { labelOf } from '../course/students.js';
import { readFile, replaceFile } from '../input/disk.js';
import type { Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { siteGradebook, siteOfExport } from '../platforms/sites/gradebooks.js';
import { GRADEBOOK_SITES, type GradebookSite, type SiteName } from '../platforms/sites/site-names.js';
import { warn } from './output.js';

export interface ExportOptions {
  out: string;
  gradebook?: GradebookSite;
  fill?: string;
  column?: string;
}

/**
 * Tries the options at once, so that a bad export is reported before any grading.
 * @returns A function that writes the file, if one is due, and gives its path.
 */
export function exporterFor(
  options: ExportOptions,
  source: SiteName,
  title: string,
  limits: Limits,
): (entries: GradebookEntry[], maxScore: number) => string[] {
  const { out, fill, column } = options;
  const exported = fill === undefined ? undefined : readFile(fill, 'uploadBytes', limits);
  const site =
    options.gradebook ??
    (exported === undefined ? GRADEBOOK_SITES.find((name) => name === source) : siteOfExport(exported));
  const pathOf = (name?: string): string => join(out, `gradebook-${name}.csv`);
  if (site === undefined && column !== undefined) throw InputError.of('--column', 'This needs --fill or --gradebook.');
  if (fill !== undefined && resolve(fill) === resolve(pathOf(site)))
    throw InputError.of(fill, "This is the file that will be written. Give the site's own export.");
  if (site !== undefined) siteGradebook(site, [], { title, exported, column });

  return (entries, maxScore) => {
    const present = readdirSync(out).map((name) => join(out, name));
    for (const stale of GRADEBOOK_SITES.filter((name) => name !== site).map(pathOf))
      if (present.includes(stale))
        warn({ file: stale, line: null, detail: 'This is from an earlier grading, and was not updated.' });
    if (site === undefined) return [];

    const { csv, unmatched, absent, notes } = siteGradebook(site, entries, { title, maxScore, exported, column });
    replaceFile(pathOf(site), csv);
    const lines = [
      ...notes,
      ...(unmatched.length === 0 ? [] : [`No row was matched for: ${unmatched.map(labelOf).join(', ')}`]),
      ...(absent.length === 0 ? [] : [`No submission was matched for: ${absent.join('; ')}`]),
    ];
    for (const detail of lines) warn({ file: pathOf(site), line: null, detail });
    return [pathOf(site)];
  };
}
