// Moodle: `Full Name_participantId_assignsubmission_file[_]/file`, or flat with `_` in place of the slash.

import type { Claim, Site } from './site.js';

const NAME = /^([^/]*?)_(\d+)_assignsubmission_[a-z]+(?:_?\/|_)(.*)$/s;

export const moodle: Site = {
  claim: ({ files }) =>
    files.flatMap((source): Claim | [] => {
      const [, student, id, name] = NAME.exec(source.name) ?? [];
      return id === undefined ? [] : { student: student || id, id, source, name: name! };
    }),
};
