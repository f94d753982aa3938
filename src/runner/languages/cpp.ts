// C++, from C++98 to C++23.

import { sourcesOf } from '../source.js';
import { c } from './c.js';
import { type Compiler, gccRecipe, SHARED_BY_C_AND_CPP } from './gcc.js';
import type { Language } from './language.js';

/** Code without these is first compiled as C++17, whose headers take much less time to compile. */
const SIGN_OF_CPP20 =
  /<=>|<(bit|compare|concepts|expected|format|numbers|print|ranges|span)>|\b(concept|consteval|constinit|using enum|erase_if|to_underlying)\b|(ranges|views)::|\.(contains|starts_with|ends_with)\(/;
/** Clang's and Microsoft's headers include each other more freely, so code written there often lacks an `#include`. */
const ALL_HEADERS = '-include bits/stdc++.h';

const gxx: Compiler = {
  tool: 'g++',
  flags: '-w -fpermissive',
  dialectsFor(code) {
    const newer = [`-std=gnu++2b ${ALL_HEADERS}`, '-std=gnu++2a'];
    const older = [`-std=gnu++14 ${ALL_HEADERS}`, '-std=gnu++11', '-std=gnu++98'];
    return SIGN_OF_CPP20.test(code) ? ['-std=gnu++2b', ...newer, '-std=gnu++17'] : ['-std=gnu++17', ...newer, ...older];
  },
};

export const cpp: Language = {
  ...SHARED_BY_C_AND_CPP,
  name: 'C++',
  extension: /\.(cpp|CPP|cc|cxx|c\+\+|C)$/,
  tools: ['g++'],
  packages: ['g++'],
  recipeOf: (project) => gccRecipe(gxx, project, sourcesOf(project.files, c.extension)),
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
