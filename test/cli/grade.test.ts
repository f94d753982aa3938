import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textFiles } from '../../src/report/text-files.js';
import { zipOf } from '../support/archives.js';
import { exampleFolder, root } from '../support/course-data.js';
import { printed } from '../support/layouts.js';
import { COMMAND, folderWith, pagelab } from '../support/processes.js';
import { assignment, runStudentProgram } from '../support/student.js';

const example = (name, file) => join(root, 'examples', 'submissions', name, file);
const gradeArgs = (name) => [
  'grade',
  exampleFolder,
  '--mem-stat',
  example(name, 'mem_stat'),
  '--trace',
  example(name, 'trace'),
];
const [memStat, trace] = ['mem_stat', 'trace'].map((file) => readFileSync(example('correct', file)));
const gradebookIn = (folder) =>
  readFileSync(join(folder, 'out', 'gradebook.csv'), 'utf8')
    .trimEnd()
    .split('\n');

test('grade exits with 0 for a low grade too, and the example rubric is the default one', () => {
  const { status, stdout } = pagelab(gradeArgs('mistaken'));
  expect([status, stdout]).toEqual([0, expect.stringMatching(/fragmentation-of-full-page/)]);
  expect(pagelab([...gradeArgs('mistaken'), '--rubric', join(root, 'examples', 'rubric.yaml')]).stdout).toBe(stdout);
  expect(JSON.parse(pagelab([...gradeArgs('correct'), '--format', 'json']).stdout)).toMatchObject({
    score: 100,
    reading: { victimTie: 'oldest' },
  });
});

test('a missing file earns nothing, with a warning; a bad format or rubric exits with 2', () => {
  const missing = pagelab([...gradeArgs('correct').slice(0, -1), 'nowhere']);
  expect(missing).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Score: 65 of 100'),
    stderr: expect.stringContaining('nowhere'),
  });
  expect(pagelab([...gradeArgs('correct'), '--format', 'pdf']).status).toBe(2);
  expect(pagelab([...gradeArgs('correct'), '--rubric', join(exampleFolder, 'jb01')]).status).toBe(2);
});

test('grade-class grades every student, whatever is wrong with the others', () => {
  const cwd = folderWith({
    'class/a-folder/out/MEM_STAT': memStat,
    'class/a-folder/out/trace_file.txt': trace,
    'class/a-folder/Trace.java': 'class Trace {}',
    'class/b-zip.zip': zipOf({ 'p2/mem_stat': memStat, 'p2/trace': trace }),
    'class/c-loose_4021_mem_stat.txt': memStat,
    'class/c-loose_4022_trace.txt': trace,
    'class/d-link/mem_stat': memStat,
    'class/e-damaged.zip': zipOf({ trace }).subarray(0, 99),
    'class/f-two/trace1.txt': trace,
    'class/f-two/trace2.txt': readFileSync(example('mistaken', 'trace')),
    'class/=1+1\x1b\n/notes.md': '',
    'class/roster.pdf': '',
  });
  symlinkSync(example('correct', 'trace'), join(cwd, 'class', 'd-link', 'trace'));
  const { status, stderr } = pagelab(['grade-class', exampleFolder, 'class', '--out', 'out'], { cwd });

  expect([status, stderr]).toEqual([0, expect.stringMatching(/roster\.pdf[^]*\] 7\/7[^]*e-damaged, f-two/)]);
  expect(gradebookIn(cwd)).toEqual([
    'student,gradable,score,maxScore,terminations,sizes,faults,replacements,trace,frames,utilization,diagnoses,notes,id,late,computedScore,comment',
    expect.stringMatching(/^'=1\+1\\u001b\\u000a,false,,100,,,,,,,,,"There is no mem_stat or trace/),
    'a-folder,true,100,100,10,15,15,15,25,10,10,,,,false,100,',
    'b-zip,true,100,100,10,15,15,15,25,10,10,,,,false,100,',
    'c-loose,true,100,100,10,15,15,15,25,10,10,,,,false,100,',
    'd-link,true,65,100,10,15,15,15,0,0,10,,trace is missing.,,false,65,',
    expect.stringMatching(/^e-damaged,false,,100,,,,,,,,,.*damaged or cut short/),
    expect.stringMatching(/^f-two,true,,100,.*Remove one/),
  ]);
  expect(readdirSync(join(cwd, 'out', 'feedback'))).toHaveLength(7);
  expect(readFileSync(join(cwd, 'out', 'feedback', 'b-zip.txt'), 'utf8')).toContain('Score: 100 of 100');
});

test('each student can have their own input, so a copied answer earns next to nothing, once it is confirmed', {
  tags: 'slow',
}, () => {
  const { texts, workload } = assignment('s1');
  const answer = printed(runStudentProgram(texts));
  const standard = textFiles(workload, undefined, 'standard');
  const cwd = folderWith({
    'class/s1/mem_stat': answer.memStat,
    'class/s1/trace': answer.trace,
    'class/s2/mem_stat': answer.memStat,
    'class/s2/trace': answer.trace,
    'class/s3/mem_stat': standard.memStat,
    'class/s3/trace': standard.trace,
  });
  for (const seed of ['s1', 's2', 's3']) pagelab(['generate', '--seed', seed, '--out', `inputs/${seed}`], { cwd });
  pagelab(['grade-class', 'inputs/{student}', 'class', '--out', 'out'], { cwd });
  expect(gradebookIn(cwd).slice(1)).toEqual([
    expect.stringMatching(/^s1,true,100,/),
    // No column of this layout agrees with its input, so nothing confirms that it was read rightly.
    expect.stringMatching(/^s2,true,,.*The provisional score is [0-2]\./),
    expect.stringMatching(/^s3,true,[0-2][.,]/),
  ]);
});

test('a piped file is read whole, and has the same limit as any other', () => {
  const piped = (source) =>
    spawnSync(
      'sh',
      ['-c', `${source} | "$@"`, 'sh', process.execPath, COMMAND, ...gradeArgs('correct').with(-1, '/dev/stdin')],
      { encoding: 'utf8' },
    ).stdout;
  expect(piped(`cat '${example('correct', 'trace')}'`)).toContain('Score: 100 of 100');
  expect(piped('yes')).toContain('PAGELAB_MAX_STUDENT_FILE_BYTES');
});
