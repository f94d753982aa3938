// A class that someone put together: for each student a folder, an archive, or loose files that carry their name.

import { studentKey } from '../../course/students.js';
import { groupedBy } from '../../input/grouped-by.js';
import type { ListedFile } from '../../input/listed-file.js';
import { archiveStem } from '../../submission/open-files.js';
import { isSourceName, outputKeyOf } from '../../submission/output-names.js';
import { belowTop, type Claim, type Owner, topOf } from './site.js';

/** Patterns for how students spell the names of the two files. */
const OUTPUT_WORDS = { memStat: 'mem(?:ory)?[ _.-]?stat(?:istic)?s?', trace: 'trace' };
/** Words for the work, which are no part of a name: `lee_phase2_trace`, `lee_source.zip`. */
const WORK_WORDS =
  /([ _.-](phase|project|proj|assignment|hw|job|outputs?|results?|source|src|code|files?|my)[ _-]?(\d|ii)?)+$/i;
/** A name with a number that may be an id, such as `lee_4021`. */
const NUMBERED = /^(.+?)_(\d{3,})$/;
/** A folder with these inside is one student's project, and not a class. */
const PROJECT_PART =
  /^(src|source|code|bin|build|target|lib|include|docs?|tests?|data|inputs?|out|outputs?|results?|samples?|backup|old)$/i;
/** A folder with such a name holds a class, even one of a single student. */
const CLASS_FOLDER = /(^|[^a-z])(submissions|students|class|downloads?)$/i;

/** Says whose each file is. Folders are assigned first, and then loose outputs, archives, source files and the rest. */
export function claimByHand(files: readonly ListedFile[]): Claim[] {
  const claims: Claim[] = [];
  const owners = new Map<string, Owner>();
  const claim = (source: ListedFile, ownerName: string, name: string, owner?: Owner): void => {
    if (!owners.has(ownerName)) owners.set(ownerName, owner ?? { student: ownerName, id: null });
    claims.push({ ...owners.get(ownerName)!, source, name });
  };

  const loose = files.filter(({ name }) => !name.includes('/') && !name.startsWith('.'));
  for (const file of files) if (file.name.includes('/')) claim(file, topOf(file.name), belowTop(file.name));

  const outputs = loose.flatMap((file) => looseOutput(file) ?? []);
  const numbered = numberedOwners(outputs);
  for (const { file, ownerName, name } of outputs) claim(file, ownerName, name, numbered.get(ownerName));

  // `lee_source.zip` is part of lee's work, but `van_two.zip` is not part of van's.
  const archives = loose.filter(({ name }) => archiveStem(name) !== null && looseOutputName(name) === null);
  for (const [base, group] of groupedBy(archives, ({ name }) => withoutWorkWords(archiveStem(name)!)))
    for (const file of group) {
      const stem = archiveStem(file.name)!;
      const isAPart = !owners.has(stem) && (owners.has(base) || (group.length > 1 && !/\d$/.test(stem)));
      claim(file, isAPart ? base : stem, file.name);
    }

  const claimed = new Set(claims.map(({ source }) => source));
  const others = loose.filter((file) => !claimed.has(file));
  const sources = others.filter(({ name }) => isSourceName(name));
  const prefixes = new Set([...outputs.map(({ ownerName }) => ownerName), ...prefixesOfSharedNames(sources)]);
  // A source file may be all that a student handed in. Any other file, such as a report, needs a student with other work.
  for (const file of sources) {
    const prefix = startsOf(file.name).findLast((start) => prefixes.has(start));
    if (prefix === undefined) claim(file, withoutWorkWords(startsOf(file.name).at(-1)!), file.name);
    else claim(file, prefix, withoutStart(prefix, file.name));
  }
  for (const file of others.filter(({ name }) => !isSourceName(name))) {
    const ownerName = startsOf(file.name).findLast((start) => owners.has(start));
    if (ownerName !== undefined) claim(file, ownerName, withoutStart(ownerName, file.name));
  }
  return claims;
}

/** The parts of a file's name that could be a student's, shortest first. */
const startsOf = (name: string): string[] => [...name.matchAll(/[ _.-]/g)].map(({ index }) => name.slice(0, index));

/** The file's name without the student's. `lee.py` keeps it, since nothing else would be left. */
const withoutStart = (start: string, name: string): string =>
  name[start.length] === '.' ? name : name.slice(start.length + 1);

/** `ann_Main.java` and `bo_Main.java` show that ann and bo are students. */
function prefixesOfSharedNames(sources: ListedFile[]): string[] {
  const splits = sources.map(({ name }) =>
    startsOf(name)
      .filter((start) => name[start.length] === '_')
      .map((start) => ({ start, rest: withoutStart(start, name) })),
  );
  const byRest = groupedBy(splits.flat(), ({ rest }) => rest);
  return splits.flatMap((own) => own.find(({ rest }) => byRest.get(rest)!.length > 1)?.start ?? []);
}

const withoutWorkWords = (name: string): string => name.replace(WORK_WORDS, '') || name;

interface LooseOutput {
  file: ListedFile;
  /** The student's part of the file's name, with any number. */
  ownerName: string;
  /** The rest of it. */
  name: string;
}

function looseOutput(file: ListedFile): LooseOutput | null {
  const parts = looseOutputName(file.name);
  return parts === null ? null : { file, ...parts };
}

/** Splits a name such as `van_one_mem_stat.txt` or `trace_van_one.txt`. Null if it is not an output's. */
function looseOutputName(name: string): Omit<LooseOutput, 'file'> | null {
  const key = outputKeyOf(name);
  if (key === null || isSourceName(name)) return null;
  const word = OUTPUT_WORDS[key];
  const [, before, own] = new RegExp(`^(.+)[ _.-](${word}(?:s|file)?(?![a-z]).*)$`, 'is').exec(name) ?? [];
  if (before !== undefined) return { ownerName: withoutWorkWords(before.replace(/[ _-]+$/, '') || before), name: own! };
  if (archiveStem(name) !== null) return null;
  const [, start, student, extension = ''] =
    new RegExp(`^(${word}(?:[ _-]?file)?)(?:[ _-](.+?))?(\\.[a-z]{3,4})?$`, 'is').exec(name) ?? [];
  return student === undefined ? null : { ownerName: student, name: start! + extension };
}

/**
 * `lee_4021` is lee with the id 4021. But if lee has just a mem_stat and a trace, with different numbers, those number
 * the files and are no id.
 */
function numberedOwners(outputs: LooseOutput[]): Map<string, Owner> {
  const owners = new Map<string, Owner>();
  for (const [student, group] of groupedBy(outputs, ({ ownerName }) => NUMBERED.exec(ownerName)?.[1])) {
    if (student === undefined) continue;
    const differ = (valueOf: (output: LooseOutput) => unknown): boolean => new Set(group.map(valueOf)).size === 2;
    const isOnePair =
      group.length === 2 && differ(({ ownerName }) => ownerName) && differ(({ name }) => outputKeyOf(name));
    for (const { ownerName } of group)
      owners.set(ownerName, { student, id: isOnePair ? null : NUMBERED.exec(ownerName)![2]! });
  }
  return owners;
}

/**
 * A download with a single folder is either a class wrapped in that folder, or one student's project. It is a class if
 * more of the things in it look like students than like the parts of a project.
 */
export function holdsAClass(folder: string, files: readonly ListedFile[]): boolean {
  const claims = claimByHand(files);
  if (CLASS_FOLDER.test(folder)) return claims.length > 0;
  const isWork = (name: string): boolean =>
    isSourceName(name) || outputKeyOf(name) !== null || archiveStem(name) !== null;
  const isStudentWork = ({ student, source, name }: Claim): boolean =>
    !PROJECT_PART.test(student) && isWork(name) && !(name === source!.name && isSourceName(name));
  const named = claims.filter(isStudentWork);
  const students = new Set(named.map(studentKey));
  const studentFolders = new Set(named.map(({ source }) => topOf(source!.name)));
  const parts = new Set(
    files.filter(({ name }) => isWork(name) && !studentFolders.has(topOf(name))).map(({ name }) => topOf(name)),
  );
  return students.size > Math.max(1, parts.size);
}
