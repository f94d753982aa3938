// The library's part for paging one process.

export { type ExerciseOptions, makeExercise } from './exercise.js';
export type { PagingOptions } from './options.js';
export { paging } from './paging.js';
export type { Exercise, Paging } from './schemas.js';
