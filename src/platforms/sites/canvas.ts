// Canvas: `lastfirst[_LATE]_userId_attachmentId_file[-N].ext`, or `[LATE_]anon_anonId_attachmentId_file`.

import { asBuffer, type BundleFile } from '../../input/bundle-file.js';
import { isSourceName } from '../../submission/output-names.js';
import type { Claim, Site } from './site.js';

/** A text entry or a link has no attachment id. */
const FILE = String.raw`(?:\d+_(?<name>.+)|(?:\d+_)?(?<entry>(?:text|link)\.html))$`;
const ANONYMOUS = new RegExp(String.raw`^(?<late>LATE_)?anon_(?<id>[a-z\d]+)_${FILE}`, 'is');
const NAMED = new RegExp(String.raw`^(?:(?<student>[^/]*?)_)??(?<late>LATE_)?(?<id>\d+)_${FILE}`, 'is');
const COPY_NUMBER = /(?<=^[^/]+)-\d+(?=(\.[^./]+)?$)/;
/** Every source file is searched for every renamed file, so work with more files than this keeps Canvas's names. */
const MAX_FILES_TO_RESTORE = 200;

export const canvas: Site = {
  claim: ({ files }) =>
    files.flatMap((source): Claim | [] => {
      const parts = (ANONYMOUS.exec(source.name) ?? NAMED.exec(source.name))?.groups;
      if (parts === undefined) return [];
      const { student, id, late, name, entry } = parts;
      return { student: student || id!, id: id!, late: late !== undefined, source, name: name ?? entry! };
    }),

  /**
   * Canvas renames a file that is uploaded again to `Main-1.java`, which would not compile, so the number is removed.
   * If the student's source mentions the numbered name, the student chose it, and it is kept.
   */
  restoreNames(files: BundleFile[]): BundleFile[] {
    if (files.length > MAX_FILES_TO_RESTORE) return files;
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
