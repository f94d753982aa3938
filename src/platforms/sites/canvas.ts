// Canvas: `lastfirst[_LATE]_userId_attachmentId_file[-N].ext`, or `[LATE_]anon_anonId_attachmentId_file`.

import { asBuffer, type BundleFile } from '../../input/bundle-file.js';
import { isSourceName } from '../../submission/output-names.js';
import type { Claim, Site } from './site.js';

/** A text entry or a link has no attachment id. */
const FILE = String.raw`(?:\d+_(?<name>.+)|(?:\d+_)?(?<entry>(?:text|link)\.html))$`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?anon_(?<id>[a-z\d]+)_${FILE}`, 'is');
const NAMED = new RegExp(String.raw`^(?:(?<student>[^/]*?)_)??(?<late>LATE_)?(?<id>\d+)_${FILE}`, 'is');
const COPY_NUMBER = /(?<=^[^/]+)-\d+(?=(\.[^./]+)?$)/;
/** Looking for mentions takes time in the square of the files. */
const MAX_RENAMED = 200;

export const canvas: Site = {
  claim: ({ files }) =>
    files.flatMap((source): Claim | [] => {
      const parts = (ANONYMOUS.exec(source.name) ?? NAMED.exec(source.name))?.groups;
      if (parts === undefined) return [];
      const { student, id, late, name, entry } = parts;
      return { student: student || id!, id: id!, late: late !== undefined, source, name: name ?? entry! };
    }),

  /** A file uploaded again is `Main-1.java`, which would not compile. A name that the source mentions is the student's own. */
  restoreNames(files: BundleFile[]): BundleFile[] {
    if (files.length > MAX_RENAMED) return files;
    const sources = files.filter(({ name }) => isSourceName(name) || /^makefile/i.test(name));
    const restored = files.map(({ name }) => name.replace(COPY_NUMBER, ''));
    return files.map((file, index) => {
      const name = restored[index]!;
      if (name === file.name || restored.indexOf(name) !== restored.lastIndexOf(name)) return file;
      return sources.some((other) => other !== file && asBuffer(other.bytes).includes(file.name))
        ? file
        : { ...file, name };
    });
  },
};
