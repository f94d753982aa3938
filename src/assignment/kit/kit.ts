// The students' kit: the project text, the visible cases with their sample output, and starter code.

import { type BundleFile, filesFromTexts } from '../../input/bundle-file.js';
import type { TextFiles } from '../../report/standard-format.js';
import { type Assignment, visiblePart } from '../assignment.js';
import { caseListText } from '../text/marking.js';
import { hasSampleOutput, sampleOutput } from '../text/sample-output.js';
import { exampleFiles } from '../text/worked-example.js';
import { starterFiles } from './starters.js';
import { printableText } from './text-html.js';

const within = (folder: string, files: BundleFile[]): BundleFile[] =>
  files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));

const outputFiles = ({ memStat, trace }: TextFiles): BundleFile[] => filesFromTexts({ mem_stat: memStat, trace });

/** It is made from the assignment's visible part alone, so nothing hidden can get into it. */
export function kitFiles(whole: Assignment): BundleFile[] {
  const assignment = visiblePart(whole);
  const { title, handout, settings, cases } = assignment;
  const sampled = hasSampleOutput(assignment) ? cases : [];
  return [
    ...(handout === '' ? [] : filesFromTexts({ 'HANDOUT.md': handout, 'HANDOUT.html': printableText(title, handout) })),
    ...within('example', exampleFiles(settings)),
    ...filesFromTexts({ 'cases/README.md': caseListText(assignment) }),
    ...cases.flatMap(({ id, files }) => within(`cases/${id}`, files)),
    ...sampled.flatMap(({ id, files }) => within(`samples/${id}`, outputFiles(sampleOutput(files, assignment)))),
    ...within('starter', starterFiles(assignment)),
  ];
}
