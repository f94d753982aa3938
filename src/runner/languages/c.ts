// C, from K&R to C23.

import { type Compiler, GCC_ERRORS, gccRecipe, SHARED_BY_C_AND_CPP } from './gcc.js';
import type { Language } from './language.js';

/** GCC 15 gives these keywords of C23 by default. Before GCC 13 they need a header or a macro. */
const C23 = '-std=gnu2x -include stdbool.h -include assert.h -include stdalign.h -Dnullptr=((void*)0)';

const gcc: Compiler = {
  tool: 'gcc',
  // GCC 10 refuses a global that is defined in a header, and GCC 14 an undeclared function. Older ones took both.
  flags: '-w -fcommon -fpermissive',
  // Strict C99 leaves names such as `getline` and `index` to the program.
  dialectsFor: () => ['-std=gnu17', C23, '-std=gnu17 -D_GNU_SOURCE', '-std=c99', '-std=gnu89'],
  // Before C99, and under optimization, a plain `inline` function needs no other definition.
  lenientFlags: '-fgnu89-inline',
};

export const c: Language = {
  ...SHARED_BY_C_AND_CPP,
  name: 'C',
  extension: /\.c$/,
  tools: ['gcc'],
  packages: ['gcc', 'libc6-dev'],
  recipeOf: (project) => gccRecipe(gcc, project),
  toolchainErrors: [
    ...GCC_ERRORS,
    // An error at a line that uses C23.
    /\.c:\d+:\d+: error: .*\n.*(?:\b(?:constexpr|typeof_unqual|_BitInt|auto \w+ =|enum \w+ :)|#embed)/,
  ],
  testProgram: {
    'main.c': `#include <math.h>
#include <stdio.h>
int main(int argc, char **argv) {
  char line[80];
  fgets(line, 80 * pow(1, argc), fopen("arrivals", "r"));
  fputs(line, fopen("trace", "w"));
}`,
  },
};
