// The course sites, by the names that flags and routes use.

export const GRADEBOOK_SITES = ['canvas', 'moodle', 'blackboard', 'brightspace'] as const;
export type GradebookSite = (typeof GRADEBOOK_SITES)[number];

export const SITE_NAMES = [...GRADEBOOK_SITES, 'gradescope', 'github-classroom', 'by-hand'] as const;
export type SiteName = (typeof SITE_NAMES)[number];

export const SITE_TITLES: Record<SiteName, string> = {
  canvas: 'Canvas',
  moodle: 'Moodle',
  blackboard: 'Blackboard',
  brightspace: 'Brightspace',
  gradescope: 'Gradescope',
  'github-classroom': 'GitHub Classroom',
  'by-hand': 'folders made by hand',
};
