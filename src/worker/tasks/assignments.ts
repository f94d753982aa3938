// The threads' tasks for assignments and submissions.

import type { BundleFile } from '../../input/bundle-file.js';
import {
  type AssignmentContent,
  deleteAssignment,
  insertAssignment,
  renewPracticeKey,
  replaceAssignment,
} from '../../store/assignments.js';
import { type Adjustment, adjustSubmission } from '../../store/class-in-database.js';
import { type HandIn, handIn } from '../../store/hand-in.js';
import { FILE_TABLES, pack } from '../../store/packed-files.js';
import type { Claim } from '../../store/queue.js';
import { addSolutions, deleteSolutions, type PackedSolution } from '../../store/solutions.js';
import { type Grading, regradeSubmission, startRegrade, storeGrading } from '../../store/submission-grades.js';
import { deleteSubmission } from '../../store/submissions.js';
import type { TaskContext } from './context.js';

type UnpackedGrading = Omit<Grading, 'outputs'> & { claim: Claim; outputs: BundleFile[] };

export const ASSIGNMENT_WRITES = {
  insertAssignment: ({ db }: TaskContext, content: AssignmentContent): Promise<string> => insertAssignment(db, content),
  replaceAssignment: ({ db }: TaskContext, content: AssignmentContent & { key: number }): Promise<void> =>
    replaceAssignment(db, content.key, content),
  deleteAssignment: ({ db }: TaskContext, id: string): Promise<void> => deleteAssignment(db, id),
  renewPracticeKey: ({ db }: TaskContext, key: number): Promise<void> => renewPracticeKey(db, key),
  startRegrade: ({ db }: TaskContext, key: number): Promise<void> => startRegrade(db, key),
  regradeSubmission: ({ db }: TaskContext, id: string): Promise<void> => regradeSubmission(db, id),
  handIn: ({ db, limits }: TaskContext, upload: HandIn): Promise<number[]> => handIn(db, upload, limits),
  adjustSubmission: ({ db }: TaskContext, { id, ...adjustment }: Adjustment & { id: string }): Promise<void> =>
    adjustSubmission(db, id, adjustment),
  deleteSubmission: ({ db }: TaskContext, id: string): Promise<void> => deleteSubmission(db, id),
  addSolutions: ({ db }: TaskContext, added: { assignmentId: string; solutions: PackedSolution[] }): Promise<void> =>
    addSolutions(db, added.assignmentId, added.solutions),
  deleteSolutions: ({ db }: TaskContext, removed: { assignmentKey: number; id: string | null }): Promise<void> =>
    deleteSolutions(db, removed.assignmentKey, removed.id),
  readWork: ({ db }: TaskContext, key: number): BundleFile[] => FILE_TABLES.files.read(db, key),
  storeGrading: ({ db }: TaskContext, { claim, outputs, ...grading }: UnpackedGrading): Promise<boolean> =>
    storeGrading(db, claim, { ...grading, outputs: outputs.map(pack) }),
};
