import { expect, test } from 'vitest';
import { instructionsFor } from '../../src/course/course.js';
import { matchStudents, Roster } from '../../src/course/students.js';

/** From words such as `lee:1:canvas`, in which the id and the site may be empty. */
const studentsIn = (text) =>
  text.split(' ').map((word) => {
    const [student, id, site] = word.split(':');
    return { student, id: id || null, site: site || null, word };
  });

test.each([
  ['the same name and id, from any site', 'lee:1:canvas', 'lee:1:moodle', ['lee:1:canvas']],
  ["a new name under a site's id", 'lee:1:canvas', 'roe:1:canvas', ['lee:1:canvas']],
  ['a new name under an id that staff gave', 'Ann:1', 'leeann:1:canvas', ['Ann:1']],
  ['a name that gains an id', 'lee::by-hand', 'lee:1:canvas', ['lee::by-hand']],
  ['a name that comes without its id', 'lee:1:canvas', 'lee::by-hand', ['lee:1:canvas']],
  ['a folder named after an id', 'lee:1:canvas', '1::by-hand', ['lee:1:canvas']],
  ["another site's id", 'lee:1:canvas', 'roe:1:moodle', [undefined]],
  ['a number in a name that was given by hand', 'lee:4323:by-hand', 'roe:4323:by-hand', [undefined]],
  ['an id that two known students have', 'lee:1:canvas kim:1:canvas', 'roe:1:canvas', [undefined]],
  ['an id whose owner is there too', 'lee:1:canvas', 'roe:1:canvas lee::canvas', [undefined, 'lee:1:canvas']],
  ['a namesake with another id', 'lee:1:canvas', 'lee:2:canvas', [undefined]],
  ['two new namesakes', 'lee::by-hand', 'lee:1:canvas lee:2:canvas', [undefined, undefined]],
  ['two known namesakes', 'lee:1:canvas lee:2:canvas', 'lee::by-hand', [undefined]],
  ['an exact match before any other', 'lee:1:canvas', '1::by-hand lee:1:canvas', [undefined, 'lee:1:canvas']],
])('students are matched only beyond doubt: %s', (_title, known, newcomers, expected) => {
  const matches = matchStudents<ReturnType<typeof studentsIn>[0]>(studentsIn(known), studentsIn(newcomers));
  expect(matches.map((match) => match?.word)).toEqual(expected);
});

test("an entry in assignment.yaml is for one student alone, and gives way to their own record's", () => {
  const students = studentsIn('lee:1 lee:2 Zoë:3');
  const assignment = {
    students: { lee: { command: 'either' }, lee_2: { command: 'second' }, ['Zoë'.normalize('NFD')]: { command: 'z' } },
  } as never;
  const commandOf = (one) => instructionsFor(one, assignment, new Roster(students)).command;
  expect(students.map(commandOf)).toEqual([undefined, 'second', 'z']);
  expect(commandOf({ ...students[2], command: 'own' })).toBe('own');
});
