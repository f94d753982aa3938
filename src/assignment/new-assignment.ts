// The files of a new assignment. The same seed gives the same bytes.

import { Document, isSeq, visit } from 'yaml';
import { filesOf, handoutFiles, numbered } from '../bundle/handout-files.js';
import { readBundle } from '../bundle/read-bundle.js';
import type { CaseInput } from '../grading/cases/case-schema.js';
import type { BundleFile } from '../input/bundle-file.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import type { Config } from '../machine/config.js';
import { type Assignment, USUAL_RULES } from './assignment.js';
import { CaseBuilder } from './cases/case-builder.js';
import { PAGING_CASES } from './cases/paging-cases.js';
import { SYSTEM_CASES } from './cases/system-cases.js';
import { ASSIGNMENT_FILE, HANDOUT_FILE, readAssignment, type TopicPoints, USUAL_POINTS } from './read-assignment.js';
import { projectText } from './text/project-text.js';

const MAX_SEED_LENGTH = 200;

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
}

/** Throws an InputError if the seed or the bundle is bad. */
export function newAssignment(
  { seed, input, handIn = 'program', title = 'Phase II', config = {}, topics = USUAL_POINTS }: NewAssignment,
  limits: Limits = DEFAULT_LIMITS,
): BundleFile[] {
  if (seed === '' || seed.length > MAX_SEED_LENGTH)
    throw InputError.of('seed', `Give 1 to ${MAX_SEED_LENGTH} characters.`);
  const isShownRun = ({ topic, visibility }: CaseInput): boolean => topic === 'whole' && visibility !== 'hidden';
  const designs = [...PAGING_CASES, ...SYSTEM_CASES].filter((design) => handIn === 'program' || isShownRun(design));
  const cases = designs.map(({ draft: _draft, id, topic, rule, visibility = 'visible', ...judging }) => ({
    id,
    topic,
    rule,
    visibility,
    ...judging,
  }));
  const inputs = designs.flatMap((design) => {
    const files =
      input !== undefined && isShownRun(design)
        ? handoutFiles(input, readBundle(input, limits).workload)
        : filesOf(numbered(design.draft(new CaseBuilder(`${design.id} ${seed}`))));
    return files.map(({ name, bytes }) => ({ name: `cases/${design.id}/${name}`, bytes }));
  });
  const forPrograms = handIn === 'program' && { program: USUAL_RULES, topics };
  const yaml = {
    name: ASSIGNMENT_FILE,
    bytes: Buffer.from(yamlOf({ title, seed, handIn, settings: config, ...forPrograms, cases })),
  };
  const text = projectText(readAssignment([yaml, ...inputs], limits));
  return [yaml, { name: HANDOUT_FILE, bytes: Buffer.from(text) }, ...inputs];
}

function yamlOf(value: object): string {
  const document = new Document(value);
  document.commentBefore = ' A pagelab assignment. Edit any of it: docs/assignments.md lists the keys.';
  document.comment = ' For the few who need a hand:\n students:\n   s014: { command: "java -cp bin Main" }';
  visit(document, {
    Pair(_, { key, value: node }) {
      if (isSeq(node) && String(key) !== 'cases') node.flow = true;
    },
  });
  return document.toString({ lineWidth: 110, flowCollectionPadding: false });
}
