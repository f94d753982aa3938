// The command and the service behind the same few actions, so that one suite of class tests runs against both.

import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { downloads, exampleWith, makeAssignment, unzipped } from './assignments.js';
import { recordsOf } from './classes.js';
import { exampleFolder, readFolder } from './course-data.js';
import { pagelab } from './processes.js';
import { scratchFolder } from './service.js';

export const EXPECTED_BY_DOWNLOAD = JSON.parse(readFileSync(join(downloads, 'expected.json'), 'utf8'));

/** Runs the command on one of the fixtures' downloads. */
export function expectDownloadGraded(name) {
  const [out, expected] = [scratchFolder(), EXPECTED_BY_DOWNLOAD[name]];
  pagelab(['grade-class', join(downloads, 'input'), join(downloads, `${name}.zip`), '--out', out]);
  const rows = recordsOf(readFileSync(join(out, 'gradebook.csv')));
  const kindOf = (score) => (score === '' ? 'blank' : ({ 100: 'full', 0: 'zero' }[score] ?? 'partial'));
  const kinds = rows.map(({ student, id, score }) => [id in expected ? id : student, kindOf(score)]);
  expect([Object.fromEntries(kinds), rows.length]).toEqual([expected, Object.keys(expected).length]);
  expect(rows.filter(({ late }) => late === 'true').map(({ id }) => id)).toEqual(
    { canvas: ['1002'], 'canvas-anonymous': ['zY9xW'] }[name] ?? [],
  );
  for (const folder of ['feedback', 'html']) expect(readdirSync(join(out, folder))).toHaveLength(rows.length);
}

/** It grades when a download is sent, and otherwise only when a result is asked for, as each run takes a while. */
export function commandDriver() {
  const cwd = scratchFolder();
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  let lastFormat: string | null = null;
  const write = (name, content) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
    lastFormat = null;
  };
  const grade = (format = 'text') => {
    const args = ['grade-class', exampleFolder, 'class', '--out', 'out', '--rubric', 'rubric.yaml'];
    if (lastFormat !== format)
      expect(pagelab([...args, '--gradebook', 'canvas', '--format', format], { cwd })).toMatchObject({ status: 0 });
    lastFormat = format;
  };
  write('rubric.yaml', '');
  return Promise.resolve({
    async send(files) {
      rmSync(join(cwd, 'class'), { recursive: true, force: true });
      for (const { name, bytes } of files) write(`class/${name}`, bytes);
      grade();
    },
    async override(name, override) {
      appendFileSync(join(cwd, 'out', 'students.yaml'), `${JSON.stringify(name)}: ${JSON.stringify(override)}\n`);
      lastFormat = null;
    },
    regradeWith: async (rubric) => write('rubric.yaml', rubric),
    async gradebook(site?) {
      grade();
      return recordsOf(read(site === undefined ? 'gradebook.csv' : `gradebook-${site}.csv`));
    },
    async summary() {
      grade();
      return JSON.parse(read('summary.json'));
    },
    async feedback(format) {
      grade(format === 'html' ? 'text' : format);
      const files = readFolder(join(cwd, 'out', format === 'html' ? 'html' : 'feedback'));
      return Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()]));
    },
  });
}

export async function serviceDriver(api): ReturnType<typeof commandDriver> {
  const assignment = await makeAssignment(api);
  const { links } = assignment;
  return {
    send: (files) => assignment.handInClass(writeZip(files)).expect(201),
    async override(name, override) {
      const [submission] = (await api.get(links.submissions).query({ student: name })).body.items;
      await api.patch(submission.links.self).send({ override }).expect(200);
    },
    async regradeWith(rubric) {
      await api.put(links.self).send(exampleWith(rubric)).expect(200);
      await api.post(`${links.regrade}?wait=50`).expect(202);
    },
    gradebook: async (site = 'csv') => recordsOf((await api.get(`${links.gradebook}?format=${site}`).expect(200)).text),
    summary: async () => (await api.get(links.summary).expect(200)).body,
    feedback: async (format) => unzipped(await api.bytes(`${links.feedback}?format=${format}`)),
  };
}
