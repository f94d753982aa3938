import { buffer } from 'node:stream/consumers';
import tar from 'tar-stream';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { filesOf } from './machine.js';

export const zipOf = (contents) => writeZip(filesOf(contents));

/** @param extraHeaders Entries with no content, such as links. */
export function tarOf(files, extraHeaders = []) {
  const pack = tar.pack();
  for (const { name, bytes } of files) pack.entry({ name }, Buffer.from(bytes));
  for (const header of extraHeaders) pack.entry(header, '');
  pack.finalize();
  return buffer(pack);
}

export const inFolder = (folder, files) => files.map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));
