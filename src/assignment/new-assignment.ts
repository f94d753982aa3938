// The files of a new assignment. The same seed and settings give the same bytes.

import { Document, isScalar, visit } from 'yaml';
import { handoutFiles } from '../bundle/handout-files.js';
import { readBundle } from '../bundle/read-bundle.js';
import { resolveSettings } from '../bundle/read-settings.js';
import type { BundleFile } from '../input/bundle-file.js';
import { documentOf, validate } from '../input/document.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { type Config, configSchema } from '../machine/config.js';
import type { Toolchain } from '../runner/toolchains.js';
import { type Assignment, USUAL_RULES } from './assignment.js';
import { VISIBLE_RUN } from './cases/whole-cases.js';
import { ASSIGNMENT_FILE, folderOfCase, seedSchema, type TopicPoints, USUAL_TITLE } from './folder/assignment-file.js';
import { USUAL_POINTS } from './folder/case-points.js';
import { COURSE_SETTINGS } from './folder/generated.js';
import { YAML_STYLE } from './update/case-list.js';
import { type UpdatedAssignment, updateAssignment } from './update/update-assignment.js';

export interface NewAssignment {
  seed: string;
  /** A bundle of the instructor's own, for the visible case of topic `whole`. */
  input?: readonly BundleFile[];
  handIn?: Assignment['handIn'];
  title?: string;
  /** The settings that differ from those of 2017. A reading that is given here is no longer free for students. */
  config?: Config;
  /** Points by topic. A topic that is left out is worth nothing. */
  topics?: TopicPoints;
  /** The compilers of the machine that will grade, which the project text names. */
  toolchains?: Toolchain[];
}

/** Throws an InputError if the seed, the settings, the points or the bundle is bad. */
export function newAssignment(recipe: NewAssignment, limits: Limits = DEFAULT_LIMITS): BundleFile[] {
  return draftAssignment(recipe, limits).files;
}

/** The same, with what was learned in drafting. A new folder is one with no cases, brought up to date. */
export function draftAssignment(recipe: NewAssignment, limits: Limits): UpdatedAssignment {
  const { seed, input, handIn = 'program', title = USUAL_TITLE, topics = USUAL_POINTS, toolchains } = recipe;
  validate(documentOf('seed', seed), seedSchema);
  const config = validate(documentOf('config', recipe.config ?? {}), configSchema);
  const document = new Document({
    title,
    seed,
    handIn,
    ...(Object.keys(config).length > 0 && { settings: config }),
    ...(handIn === 'program' && { program: USUAL_RULES, topics }),
    cases: input === undefined ? [] : [VISIBLE_RUN],
  });
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  document.commentBefore = headingOf(config, limits);
  document.comment = ' For the few who need a hand:\n students:\n   s014: { command: "java -cp bin Main" }';

  const ownInput = input === undefined ? [] : handoutFiles(input, readBundle(input, limits).workload);
  const files = [
    { name: ASSIGNMENT_FILE, bytes: Buffer.from(document.toString(YAML_STYLE)) },
    ...ownInput.map(({ name, bytes }) => ({ name: folderOfCase(VISIBLE_RUN.id) + name, bytes })),
  ];
  return updateAssignment(files, toolchains, limits);
}

function headingOf(config: Config, limits: Limits): string {
  const settings = resolveSettings(config, limits);
  const others = COURSE_SETTINGS.filter((name) => !(name in config)).map(
    (name) => `   ${name}: ${JSON.stringify(settings[name])}`,
  );
  return [
    ' A pagelab assignment. Edit any of it, and then run "pagelab update" on this folder.',
    ' docs/assignments.md lists the keys. Keep this folder from students, and give them "pagelab kit".',
    ...(others.length === 0 ? [] : ['', ' Unless a key named "settings" says otherwise, the machine has:', ...others]),
  ].join('\n');
}
