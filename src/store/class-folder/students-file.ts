// students.yaml, beside the gradebook: what staff decide for single students. It outlives every regrade.

import { existsSync } from 'node:fs';
import { isMap, isScalar } from 'yaml';
import { z } from 'zod';
import { decodeText } from '../../input/decode.js';
import { replaceFile } from '../../input/disk.js';
import { type ParsedYaml, parseYaml, validate } from '../../input/document.js';
import { numberIn } from '../../platforms/sites/local-numbers.js';
import { givenLayoutSchema } from '../../submission/layout-schema.js';
import { readIfThere } from './read-if-there.js';

const GUIDE = `# What you decide for single students, each under their id or name. Edit it, and run grade-class again.
#
# s014:
#   score: 85                  # counts instead of the computed score
#   maxScore: 100              # what that score is out of, if not the total of the last grading
#   comment: Regraded by hand. # shown to the student
#   command: java -cp bin Main # builds and runs their program
#   layout:                    # as in a rubric
#     trace: [jobId, placed, replaced, frame, status]
`;

/** People, and the programs that write YAML for them, often quote a number. */
const numberOrQuoted = (value: unknown): unknown => (typeof value === 'string' ? (numberIn(value) ?? value) : value);
const isBlank = (value: unknown): boolean => value === null || (typeof value === 'string' && value.trim() === '');

const entrySchema = z
  .strictObject({
    score: z.preprocess(numberOrQuoted, z.number('must be a number of points, such as 85').min(0)),
    maxScore: z.preprocess(numberOrQuoted, z.number('must be a number of points, such as 100').positive()),
    comment: z.union([z.string(), z.number(), z.boolean()], 'must be text: put it in quotes').transform(String),
    command: z.string(),
    layout: givenLayoutSchema,
  })
  .partial();
export type StudentEntry = z.infer<typeof entrySchema>;

/** A key with nothing after it counts as left out. */
function withoutBlanks(entry: unknown): unknown {
  if (typeof entry !== 'object' || Array.isArray(entry)) return entry;
  return Object.fromEntries(Object.entries(entry ?? {}).filter(([, value]) => !isBlank(value)));
}

export class StudentsFile {
  /** As the file was read. */
  readonly entries: Record<string, StudentEntry>;
  private readonly yaml: ParsedYaml['yaml'];
  private isChanged = false;

  /** A file that is not there is empty. Throws an InputError that names each unknown key or impossible value. */
  constructor(readonly path: string) {
    const text = decodeText({ name: path, bytes: readIfThere(path) ?? Buffer.from(GUIDE) });
    const document = parseYaml(path, text, { stringKeys: true });
    this.yaml = document.yaml;
    this.entries = validate(document, z.record(z.string(), z.preprocess(withoutBlanks, entrySchema)));
  }

  /** Sets these keys of an entry, and removes those that are undefined. The rest of the file keeps its comments. */
  set(name: string, entry: StudentEntry): void {
    const { yaml } = this;
    if (!isMap(yaml.contents)) yaml.contents = yaml.createNode({});
    if (!isMap(yaml.get(name))) yaml.set(name, yaml.createNode(this.entries[name] ?? {}));
    for (const [key, value] of Object.entries(entry)) {
      if (value === undefined) yaml.deleteIn([name, key]);
      else yaml.setIn([name, key], value);
    }
    this.isChanged = true;
  }

  /** If there is an entry under the new name already, it takes those keys of this one that it lacks. */
  rename(name: string, newName: string): void {
    const { yaml } = this;
    if (yaml.has(newName)) {
      this.set(newName, { ...this.entries[name], ...this.entries[newName] });
      yaml.delete(name);
    } else if (isMap(yaml.contents)) {
      for (const { key } of yaml.contents.items) if (isScalar(key) && key.value === name) key.value = newName;
    }
    this.isChanged = true;
  }

  save(): void {
    if (this.isChanged) replaceFile(this.path, this.yaml.toString());
    else if (!existsSync(this.path)) replaceFile(this.path, GUIDE);
  }
}
