// An assignment for the example bundle, and its students, over HTTP.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { exampleFiles, readFolder, root } from './course-data.js';

export const downloads = join(root, 'test', 'fixtures', 'downloads');
export const RIGHT = readFolder(join(root, 'examples', 'submissions', 'correct'));
/** An r sets its modified bit. */
export const MISTAKEN = readFolder(join(root, 'examples', 'submissions', 'mistaken'));
export const PROGRAM = [{ name: 'phase2.py', bytes: readFileSync(join(root, 'examples', 'program', 'phase2.py')) }];

export const textFile = (name, text) => ({ name, bytes: Buffer.from(text) });
export const exampleWith = (rubric = '') => writeZip([...exampleFiles(), textFile('rubric.yaml', rubric)]);

/** A download with a folder for each student. */
export const downloadOf = (students) =>
  writeZip(
    Object.entries<typeof RIGHT>(students).flatMap(([student, files]) =>
      files.map(({ name, bytes }) => ({ name: `${student}/${name}`, bytes })),
    ),
  );

export const attached = (request, files, field = 'files') =>
  files.reduce((sent, { name, bytes }) => sent.attach(field, Buffer.from(bytes), { filepath: name }), request);

export const unzipped = async (bytes) =>
  Object.fromEntries(
    (await gatherFiles([{ name: 'zip', bytes }])).map((file) => [file.name, Buffer.from(file.bytes).toString()]),
  );

/** @param content An archive, or JSON for a new one. */
export async function makeAssignment(api, content: object = exampleWith()) {
  const { body } = await api.post('/v1/assignments').send(content).expect(201);
  const { links } = body;
  return {
    ...body,
    handIn: (student, files, query = '?wait=50') =>
      attached(api.post(links.submissions + query).field('student', student), files),
    handInClass: (download, query = '?wait=50') =>
      api.post(links.submissions + query).attach('class', download, 'download.zip'),
    rows: async () => (await api.get(`${links.submissions}?wait=50`).expect(200)).body.items,
  };
}
