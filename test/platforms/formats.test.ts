import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { FEEDBACK_FORMAT_NAMES, FORMAT_NAMES } from '../../src/platforms/format-names.js';
import { FEEDBACK_FORMATS, formatGrade } from '../../src/platforms/formats.js';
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

const write = (format, work) => FEEDBACK_FORMATS[format].write(work);
const totalIn = {
  text: (text) => Number(/score to ([\d.]+) of/.exec(text)[1]),
  html: (text) => Number(/class="figure">([\d.]+)/.exec(text)[1]),
  json: (text) => JSON.parse(text).score,
  gradescope: (text) => JSON.parse(text).score,
  autolab: (text) =>
    Object.values<number>(JSON.parse(text.trimEnd().split('\n').at(-1)).scores).reduce((a, b) => a + b),
  prairielearn: (text) => 100 * JSON.parse(text).score,
  junit: (text) => Number(xmlOf(text).testsuites.testsuite.properties.property[0].value),
};
const provisional = { ...grade, review: [{ file: 'mem_stat', line: 3, detail: 'A column may be misread.' }] };
const unreadable = gradeWith({}, { ...files, trace: Buffer.from('%PDF-') });

test.each([
  ['lowers a score', grade, 70],
  ['raises one past the total', grade, 104.5],
  ['settles a review', provisional, 99.5],
  ['scores work that could not be graded', unreadable, 40],
])('an override that %s counts in every format', (_name, given, score) => {
  for (const format of FEEDBACK_FORMAT_NAMES) {
    const text = write(format, { grade: given, override: { score, comment: 'See me.' } });
    expect(totalIn[format](text), format).toBeCloseTo(score, 2);
    expect(text.includes('See me.'), format).toBe(format !== 'json');
    expect(text, format).not.toContain('provisional');
  }
});

test('an override keeps its own total, and is scaled only where the platform holds the total', () => {
  const work = { grade, override: { score: 40, maxScore: 80, comment: '' } };
  const totals = FEEDBACK_FORMAT_NAMES.map((format) => [format, Math.round(totalIn[format](write(format, work)))]);
  expect(Object.fromEntries(totals)).toEqual({
    text: 40,
    html: 40,
    json: 40,
    junit: 40,
    gradescope: 50,
    autolab: 50,
    prairielearn: 50,
  });
  expect(write('text', work)).toContain('Score: 40 of 80');
});

const failedCase = {
  id: 'one',
  topic: 'paging',
  rule: 'A rule.',
  status: 'failed',
  score: 0,
  maxScore: 5,
  visibility: 'visible',
};
/** As release 0.1 stored it: with text, and no blocks. */
const programGrade = {
  gradable: true,
  review: [],
  score: 0,
  maxScore: 10,
  errors: [],
  program: { language: 'C', build: 'make', command: './sim' },
  reading: null,
  topics: [{ id: 'paging', score: 0, maxScore: 10 }],
  cases: [
    { ...failedCase, feedback: 'Job 1 first goes wrong.\n  Resident: pages 1 2' },
    { ...failedCase, id: 'two', feedback: '', visibility: 'hidden' },
  ],
  diagnoses: [],
};
const RENDERED = FEEDBACK_FORMAT_NAMES.filter((format) => format !== 'json');

test.each(RENDERED)('provisional feedback in %s takes no points, and shows the standard format', (format) => {
  const inDoubt = [
    { ...provisional, diagnoses: [] },
    { ...programGrade, review: provisional.review },
  ];
  for (const text of inDoubt.map((given) => write(format, { grade: given }))) {
    expect(text).toMatch(/could not be confirmed/);
    expect(text).toMatch(/pagelab mem_stat[^]*pagelab trace/);
    expect(text).not.toMatch(/costs|is wrong|lost points/);
  }
  const slow = { ...programGrade, review: [{ file: null, line: null, detail: 'It may only be slow.' }] };
  expect(write(format, { grade: slow })).not.toContain('standard format');
});

test.each(RENDERED)('%s shows a grade that has only text', (format) => {
  const withoutBlocks = JSON.parse(JSON.stringify(grade, (key, value) => (key === 'details' ? undefined : value)));
  expect(write(format, { grade: withoutBlocks })).toContain('internal fragmentation as 256; expected 0');
  expect(write(format, { grade: programGrade })).toMatch(/Job 1 first goes wrong.(\n|\\n) +Resident: pages 1 2/);
});

test.each(FEEDBACK_FORMAT_NAMES)('%s names the compilers, even for a program that does not build', (format) => {
  const toolchains = [{ language: 'C', version: 'gcc 12.2.0' }];
  for (const gradable of [true, false])
    expect(write(format, { grade: { ...programGrade, gradable, toolchains } })).toContain('gcc 12.2.0');
});
