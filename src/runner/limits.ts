// Bounds on the work of building one student's program and finding how it starts.

/** Far more than a course project takes to compile, even in C++. */
export const BUILD_SECONDS = 60;
/** A C++ compiler needs more memory than the program that it builds. */
export const BUILD_MEGABYTES = 2048;
/** Builds tried for one student, however many files have a `main`. */
export const MAX_BUILDS = 6;
/** Ways of starting the program that are tried for one student. */
export const MAX_TRIALS = 36;
/** Trials that may run out of time before the search for a way of starting gives up. */
export const MAX_HUNG_TRIALS = 12;
/** Added to the time limit of a command that compiles each time that it is run. */
export const COMPILING_SECONDS = 8;
