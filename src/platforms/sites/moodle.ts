// Moodle: `Full Name_participantId_assignsubmission_file[_]/file`, or flat with `_` in place of the slash. A team's
// folder has the group's name and number instead, and the folder of those in no group has no number.

import type { Claim, Site } from './site.js';

const NAME = /^(?<student>[^/]*?)(?:_(?<id>\d+))?_assignsubmission_[a-z]+(?:_?\/|_)(?<name>.*)$/s;

export const moodle: Site = {
  claim: ({ files }) =>
    files.flatMap((source): Claim | [] => {
      const { student, id, name } = NAME.exec(source.name)?.groups ?? {};
      const known = student || id;
      return known === undefined ? [] : { student: known, id: id ?? null, source, name: name! };
    }),
};
