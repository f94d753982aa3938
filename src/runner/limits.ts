// Bounds on the work of building one student's program and finding how it starts.

/** Far more than a course project takes to compile, even in C++. */
export const BUILD_SECONDS = 60;
/** A C++ compiler needs more memory than the program that it builds. */
export const BUILD_MEGABYTES = 2048;
/** A global array with any value set is written out in full, in its object file and in the program. */
export const BUILD_FILE_MEGABYTES = 512;
/** Builds tried for one student, however many files have a `main`. */
export const MAX_BUILDS = 6;
/** Ways of starting the program that are tried for one student. */
export const MAX_TRIALS = 36;
/** Added to the time limit of a command that compiles each time that it is run. */
export const COMPILING_SECONDS = 8;
