// C++, from C++98 to C++23.

import { sourcesOf } from '../source.js';
import { c } from './c.js';
import { type Compiler, GCC_ERRORS, gccRecipe, SHARED_BY_C_AND_CPP } from './gcc.js';
import type { Language } from './language.js';

/** Code without these is first compiled as C++17, whose headers take much less time to compile. */
const SIGN_OF_CPP20 =
  /<=>|<(bit|compare|concepts|expected|format|numbers|print|ranges|span)>|\b(concept|consteval|constinit|using enum|erase_if|to_underlying)\b|(ranges|views)::|\.(contains|starts_with|ends_with)\(/;
/** Clang's and Microsoft's headers include each other more freely, so code written there often lacks an `#include`. */
const USUAL_HEADERS =
  'algorithm array cassert climits cmath cstdint cstring functional limits memory numeric optional sstream unordered_map vector'
    .split(' ')
    .map((header) => `-include ${header}`)
    .join(' ');

const gxx: Compiler = {
  tool: 'g++',
  flags: '-w -fpermissive',
  dialectsFor(code) {
    // GCC 9 knows C++20 only as `2a`, and C++23 not at all.
    return SIGN_OF_CPP20.test(code)
      ? ['-std=gnu++2b', '-std=gnu++17', '-std=gnu++2a', `-std=gnu++2b ${USUAL_HEADERS}`]
      : ['-std=gnu++17', '-std=gnu++2b', '-std=gnu++14', '-std=gnu++98', `-std=gnu++17 ${USUAL_HEADERS}`];
  },
};

export const cpp: Language = {
  ...SHARED_BY_C_AND_CPP,
  name: 'C++',
  extension: /\.(cpp|CPP|cc|cxx|c\+\+|C)$/,
  tools: ['g++'],
  packages: ['g++'],
  recipeOf: (project) => gccRecipe(gxx, project, sourcesOf(project.files, c.extension)),
  toolchainErrors: [
    ...GCC_ERRORS,
    /only available (?:with|from)|_s\b. was not declared/,
    /is not a member of .std|in namespace .std\S* does not name|std::.{0,300} has no member named/,
    // An error at a line that uses C++23, or at the import of a module.
    /error: .*\n.*(?:\(this \w|\bstatic .*operator *(?:\(\)|\[\])|\| (?:export )?(?:import|module) )/,
  ],
  testProgram: {
    'main.cpp': `#include <fstream>
#include <string>
int main() {
  std::string line;
  std::ifstream arrivals("arrivals");
  std::getline(arrivals, line);
  std::ofstream("trace") << line << '\\n';
}`,
  },
};
