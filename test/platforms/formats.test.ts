import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { FORMAT_NAMES } from '../../src/platforms/format-names.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { printed } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('formats', { jobs: 4 });
const files = printed(runStudentProgram(texts, { mistakes: ['fragmentation-of-full-page'] }));
const gradeWith = (rubric = {}, given = files) => new Grader(workload, undefined, rubric).grade(given);
// One of four sizes is wrong, in one of four jobs: 15 / 16 points off.
const grade = gradeWith();
const parsed = (ofGrade, format) => JSON.parse(formatGrade(ofGrade, format));
const xmlOf = (text) =>
  new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(text);

test('the layout of the text', async () => {
  await expect(formatGrade(grade, 'text')).toMatchFileSnapshot('../fixtures/layout/feedback.txt');
});

test('gradescope', () => {
  const { score, output, tests } = parsed(grade, 'gradescope');
  expect([score, output, tests.length]).toEqual([99.06, expect.stringContaining('fragmentation-of-full-page'), 7]);
  expect(tests.slice(0, 2)).toEqual([
    {
      name: 'Terminations',
      number: '1',
      score: 10,
      max_score: 10,
      status: 'passed',
      output: '',
      output_format: 'text',
      visibility: 'visible',
    },
    {
      name: 'Sizes',
      number: '2',
      score: 14.06,
      max_score: 15,
      status: 'failed',
      output: expect.stringContaining('256'),
      output_format: 'text',
      visibility: 'visible',
    },
  ]);
});

test('autolab', () => {
  expect(JSON.parse(formatGrade(grade, 'autolab').trimEnd().split('\n').at(-1))).toEqual({
    scores: {
      Terminations: 10,
      Sizes: 14.06,
      'Page faults': 15,
      Replacements: 15,
      Trace: 25,
      Frames: 10,
      'Memory utilization': 10,
    },
  });
});

test('prairielearn', () => {
  const results = parsed(grade, 'prairielearn');
  expect(results).toMatchObject({ gradable: true, score: 0.9906, format_errors: [] });
  expect(results.tests[1]).toEqual({
    name: 'Sizes',
    points: 14.06,
    max_points: 15,
    message: expect.any(String),
    output: expect.stringContaining('256'),
  });
  expect(parsed(gradeWith({}, { ...files, trace: Buffer.from('%PDF-') }), 'prairielearn')).toMatchObject({
    gradable: false,
    format_errors: [expect.stringContaining('trace: This is a PDF')],
  });
});

test('junit', () => {
  const suite = xmlOf(formatGrade(grade, 'junit')).testsuites.testsuite;
  expect(suite).toMatchObject({ tests: '7', failures: '1' });
  expect(suite.testcase.filter((testcase) => testcase.failure)).toMatchObject([
    { name: 'Sizes', failure: { message: '14.06 of 15 points' } },
  ]);
});

test('a hidden check gives nothing away, except to Gradescope, which hides it, and in JSON', () => {
  const hidden = gradeWith({ visibility: { sizes: 'after_due_date' } });
  for (const format of ['text', 'autolab', 'prairielearn', 'junit'] as const)
    expect(formatGrade(hidden, format)).not.toMatch(/256|full-page/);
  const { output, tests } = parsed(hidden, 'gradescope');
  expect(output).not.toContain('full-page');
  expect(tests[1]).toMatchObject({ visibility: 'after_due_date', output: expect.stringMatching(/full-page[^]*256/) });
});

test("a student's text stays text in every format", () => {
  const hostile = '</failure>]]><b>&"\x07\u202e{"scores":{}}';
  const readable = { ...files, trace: Buffer.from(files.trace.toString().replace('Page Status', `Status${hostile}`)) };
  for (const given of [
    readable,
    {
      ...files,
      trace: Buffer.from(
        files.trace
          .toString()
          .replace('Frame #', `Frame ${hostile}`)
          .replace(/referenced/g, 'zork'),
      ),
    },
  ]) {
    const outputs = Object.fromEntries(
      FORMAT_NAMES.map((format) => [format, formatGrade(gradeWith({}, given), format)]),
    );
    expect(XMLValidator.validate(outputs.junit)).toBe(true);
    expect(JSON.stringify(xmlOf(outputs.junit))).toContain('</failure>]]><b>&');
    expect(Object.keys(JSON.parse(outputs.autolab.trimEnd().split('\n').at(-1)).scores)).toHaveLength(7);
    expect(JSON.parse(outputs.gradescope)).toMatchObject({
      output_format: 'text',
      output: expect.stringContaining('<b>&"\\u0007\\u202e'),
    });
    expect(outputs.text + outputs.junit).not.toContain('\x07');
  }
});
