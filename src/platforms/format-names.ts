// Apart from the formats themselves, so that the command line can list them without loading the grader.

export const FORMAT_NAMES = ['text', 'json', 'gradescope', 'autolab', 'prairielearn', 'junit'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];
