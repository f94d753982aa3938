// GitHub Classroom, as `gh classroom clone student-repos` leaves it: `slug-submissions/slug-login/`.

import { belowTop, type Claim, type Site, topOf } from './site.js';

export const githubClassroom: Site = {
  claim({ folder, files }): Claim[] {
    const start = /^(.+-)submissions$/.exec(folder)?.[1];
    if (start === undefined) return [];
    return files.flatMap((source): Claim | [] => {
      const login = topOf(source.name).slice(start.length);
      if (!source.name.startsWith(start) || !source.name.includes('/') || login === '') return [];
      return { student: login, id: login, source, name: belowTop(source.name) };
    });
  },
};
