// Folders from release 0.1 have no generated.json. What that release wrote is recognised by its digests instead.

import { createHash } from 'node:crypto';
import { ARRIVALS } from '../../bundle/read-bundle.js';
import { asBuffer } from '../../input/bundle-file.js';
import { toText } from '../../input/decode.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { type CaseEntry, type Folder, fileNamed, filesOfCase, folderOfCase, HANDOUT_FILE } from './assignment-file.js';
import { COURSE_SETTINGS, digestOfCase, type Generated } from './generated.js';

/** Of each case's entry, with its `arrivals` less the sizes. These were the same under every seed. */
const CASE_DIGESTS = `bfc89b348970 4afa9653bd7c 3b5e86bcf8fc ad36aab59ce4 d3822d3592cf d0c36ea34e22
  b61dadacaeab ac7dfc78cd7e 064144ff4607 028f30b7ca57 1a01a40fe169 ec9e6aa8cb68
  5a908758e897 827a1004e3ce 510ce0fb24ba b453cf92a328 987e26b8b4b7 10d8f70fb0a3
  644dd7d4491f 8ef9cc6220f8 01bc71d6b1d6 b8b3e3f68f7a 5cc0bd171954 c306b040d3bc`.split(/\s+/);
/** Of HANDOUT.md less its title, for each kind of hand-in. */
const TEXT_DIGESTS = ['31c722401ddc', '0599b1426f7e'];

const shortDigest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** The seed was not kept, so an edit to a reference file cannot be seen, and such a case counts as pagelab's own. */
export function generatedByFirstRelease(folder: Folder): Generated {
  const isRecognised = ({ id, topic, rule, judges, endFirst }: CaseEntry): boolean => {
    const bytes = fileNamed(folder, folderOfCase(id) + ARRIVALS)?.bytes ?? new Uint8Array();
    const jobs = asBuffer(bytes)
      .toString('latin1')
      .replaceAll('\r', '')
      .replace(/ +\d+ +jb/g, ' jb');
    return CASE_DIGESTS.includes(shortDigest(JSON.stringify([id, topic, rule, judges, endFirst, jobs])));
  };
  const cases = folder.written.cases
    .filter(isRecognised)
    .map((entry) => ({ entry, digest: digestOfCase(filesOfCase(folder, entry.id)) }));
  const handout = fileNamed(folder, HANDOUT_FILE);
  const markdown = handout === undefined ? '' : toText(handout).replaceAll('\r', '');
  const isUnedited = TEXT_DIGESTS.includes(shortDigest(markdown.replace(/^.*/, '')));
  const numbers = cases.length === 0 ? [] : COURSE_SETTINGS.map((name) => [name, DEFAULT_SETTINGS[name]] as const);
  return {
    draftedFrom: { seed: null, ...Object.fromEntries(numbers) },
    cases,
    untested: [],
    mayPass: [],
    text: isUnedited ? { writtenFrom: null, markdown } : null,
  };
}
