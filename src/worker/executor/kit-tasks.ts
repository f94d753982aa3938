// The executor's tasks for what students are given: the kit, and the project text before its assignment is made.

import type { Assignment } from '../../assignment/assignment.js';
import { kitFiles } from '../../assignment/kit/kit.js';
import { draftAssignment, type NewAssignment } from '../../assignment/new-assignment.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { Limits } from '../../input/limits.js';

export const KIT_TASKS = {
  zipKit: (assignment: Assignment): Uint8Array => writeZip(kitFiles(assignment)),
  draftAssignment: (recipe: NewAssignment, limits: Limits): Assignment => draftAssignment(recipe, limits).assignment,
};
