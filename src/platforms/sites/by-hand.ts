// A class that someone put together: for each student a folder, an archive, or loose files that carry their name.

import type { ListedFile } from '../../input/listed-file.js';
import { archiveStem } from '../../submission/open-files.js';
import { isSourceName, outputKeyOf } from '../../submission/output-names.js';
import { belowTop, type Claim, groupedBy, type Owner, topOf } from './site.js';

const OUTPUT_WORDS = { memStat: 'mem(?:ory)?[ _.-]?stat(?:istic)?s?', trace: 'trace' };
/** Words for the work, which are no part of a name: `lee_phase2_trace`, `lee_source.zip`. */
const WORK_WORDS =
  /([ _.-](phase|project|proj|assignment|hw|job|outputs?|results?|source|src|code|files?|my)[ _-]?(\d|ii)?)+$/i;
const NUMBERED = /^(.+?)_(\d{3,})$/;
/** A folder with these inside is one student's project, and not a class. */
const PROJECT_PART =
  /^(src|source|code|bin|build|target|lib|include|docs?|tests?|data|inputs?|out|outputs?|results?|samples?|backup|old)$/i;
const CLASS_FOLDER = /(^|[^a-z])(submissions|students|class|downloads?)$/i;

export function claimByHand(files: readonly ListedFile[]): Claim[] {
  const claims: Claim[] = [];
  const owners = new Map<string, Owner>();
  const claim = (source: ListedFile, known: string, name: string, owner?: Owner): void => {
    if (!owners.has(known)) owners.set(known, owner ?? { student: known, id: null });
    claims.push({ ...owners.get(known)!, source, name });
  };

  const loose = files.filter(({ name }) => !name.includes('/') && !name.startsWith('.'));
  for (const file of files) if (file.name.includes('/')) claim(file, topOf(file.name), belowTop(file.name));

  const outputs = loose.flatMap((file) => looseOutput(file) ?? []);
  const numbered = numberedOwners(outputs);
  for (const { file, known, name } of outputs) claim(file, known, name, numbered.get(known));

  // `lee_source.zip` joins lee, but `van_two.zip` does not join van.
  const archives = loose.filter(({ name }) => archiveStem(name) !== null && looseOutputName(name) === null);
  for (const [base, group] of groupedBy(archives, ({ name }) => withoutWorkWords(archiveStem(name)!)))
    for (const file of group) {
      const stem = archiveStem(file.name)!;
      const isAPart = !owners.has(stem) && (owners.has(base) || (group.length > 1 && !/\d$/.test(stem)));
      claim(file, isAPart ? base : stem, file.name);
    }

  const claimed = new Set(claims.map(({ source }) => source));
  const others = loose.filter((file) => !claimed.has(file));
  // Programs first, since a lone source file makes a student and a report does not.
  for (const file of others.sort((a, b) => Number(isSourceName(b.name)) - Number(isSourceName(a.name)))) {
    const starts = [...file.name.matchAll(/[ _.-]/g)].map(({ index }) => file.name.slice(0, index));
    const known = starts.findLast((start) => owners.has(start));
    const isSource = isSourceName(file.name);
    if (known !== undefined && (!isSource || claimed.size > 0)) {
      const rest = file.name.slice(known.length + 1);
      claim(file, known, file.name[known.length] === '.' ? file.name : rest);
    } else if (isSource) claim(file, withoutWorkWords(starts.at(-1)!), file.name);
  }
  return claims;
}

const withoutWorkWords = (name: string): string => name.replace(WORK_WORDS, '') || name;

interface LooseOutput {
  file: ListedFile;
  known: string;
  name: string;
}

function looseOutput(file: ListedFile): LooseOutput | null {
  const parts = looseOutputName(file.name);
  return parts === null ? null : { file, ...parts };
}

/** `van_one_mem_stat.txt`, or else `trace_van_one.txt`. */
function looseOutputName(name: string): Omit<LooseOutput, 'file'> | null {
  const key = outputKeyOf(name);
  if (key === null || isSourceName(name)) return null;
  const word = OUTPUT_WORDS[key];
  const [, before, own] = new RegExp(`^(.+)[ _.-](${word}(?:s|file)?(?![a-z]).*)$`, 'is').exec(name) ?? [];
  if (before !== undefined) return { known: withoutWorkWords(before.replace(/[ _-]+$/, '') || before), name: own! };
  if (archiveStem(name) !== null) return null;
  const [, start, after, extension = ''] =
    new RegExp(`^(${word}(?:[ _-]?file)?)(?:[ _-](.+?))?(\\.[a-z]{3,4})?$`, 'is').exec(name) ?? [];
  return after === undefined ? null : { known: after, name: start! + extension };
}

/** `lee_4021` is lee with an id. But where lee's only two files have a number each, those are the files' numbers. */
function numberedOwners(outputs: LooseOutput[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const [student, group] of groupedBy(outputs, ({ known }) => NUMBERED.exec(known)?.[1])) {
    if (student === undefined) continue;
    const differ = (valueOf: (output: LooseOutput) => unknown): boolean => new Set(group.map(valueOf)).size === 2;
    const isOnePair = group.length === 2 && differ(({ known }) => known) && differ(({ name }) => outputKeyOf(name));
    for (const { known } of group) owners.set(known, { student, id: isOnePair ? null : NUMBERED.exec(known)![2]! });
  }
  return owners;
}

/** Whether the only folder in a download holds the class, and is not its only student. */
export function holdsAClass(folder: string, files: readonly ListedFile[]): boolean {
  const claims = claimByHand(files);
  const students = new Set(claims.map(({ student, id }) => `${student}${id ?? ''}`));
  if (CLASS_FOLDER.test(folder)) return students.size > 0;
  const claimed = new Set(claims.map(({ source }) => source));
  const isOwnWork = (file: ListedFile): boolean =>
    !file.name.includes('/') && (isSourceName(file.name) || (outputKeyOf(file.name) !== null && !claimed.has(file)));
  return students.size > 1 && !files.some(isOwnWork) && ![...students].some((name) => PROJECT_PART.test(name));
}
