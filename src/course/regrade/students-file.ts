// students.yaml, beside the gradebook: what staff decide for single students. It outlives every regrade.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Document, isMap, isNode, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { decodeText } from '../../input/decode.js';
import { onPath, replaceFile } from '../../input/disk.js';
import { validate } from '../../input/document.js';
import { InputError } from '../../input/problems.js';
import { givenLayoutSchema } from '../../submission/layout-schema.js';

export const STUDENTS_FILE = 'students.yaml';

const GUIDE = `# What you decide for single students, each under their id or name. Edit it, and run grade-class again.
#
# s014:
#   score: 85                  # counts in place of the computed score
#   comment: Regraded by hand. # shown to the student
#   command: java -cp bin Main # builds and runs their program
#   layout:                    # as in a rubric
#     trace: [jobId, placed, replaced, frame, status]
`;

const decisionSchema = z.strictObject({
  score: z.number().min(0).optional(),
  comment: z.string().optional(),
  command: z.string().min(1).optional(),
  layout: givenLayoutSchema.optional(),
});
export type Decision = z.infer<typeof decisionSchema>;

export class StudentsFile {
  readonly path: string;
  private readonly document: Document;
  private readonly lines = new LineCounter();
  private isChanged = false;

  /** A file that is not there is empty. */
  constructor(folder: string) {
    this.path = join(folder, STUDENTS_FILE);
    const bytes = existsSync(this.path) ? onPath(this.path, () => readFileSync(this.path)) : Buffer.from(GUIDE);
    // An id such as 007 stays as it is written.
    const options = { lineCounter: this.lines, stringKeys: true, prettyErrors: false, logLevel: 'error' } as const;
    this.document = parseDocument(decodeText({ name: this.path, bytes }).replace(/\r\n?/g, '\n'), options);
    const [error] = this.document.errors;
    if (error !== undefined)
      throw InputError.of(
        this.path,
        `This is not valid YAML: ${error.message}.`,
        this.lines.linePos(error.pos[0]).line,
      );
  }

  /** Throws an InputError that names each unknown key or impossible value. */
  decisions(): Record<string, Decision> {
    const lineOf = (path: readonly PropertyKey[]): number | null => {
      const node = this.document.getIn(path, true);
      return isNode(node) && node.range ? this.lines.linePos(node.range[0]).line : null;
    };
    const value: unknown = this.document.toJS() ?? {};
    const schema = z.record(
      z.string(),
      decisionSchema.nullable().transform((decision) => decision ?? {}),
    );
    return validate({ name: this.path, value, lineOf }, schema);
  }

  /** The rest of the file keeps its comments. */
  set(name: string, decision: Decision): void {
    if (!isMap(this.document.contents)) this.document.contents = this.document.createNode({});
    if (!isMap(this.document.get(name))) this.document.set(name, this.document.createNode({}));
    for (const [key, value] of Object.entries(decision)) this.document.setIn([name, key], value);
    this.isChanged = true;
  }

  save(): void {
    if (this.isChanged) replaceFile(this.path, this.document.toString());
    else if (!existsSync(this.path)) replaceFile(this.path, GUIDE);
  }
}
