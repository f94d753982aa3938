// Copies of a program as a student would disguise them.

import { join } from 'node:path';
import { readWork } from '../../src/submission/open-files.js';
import { root } from './course-data.js';

export const programIn = (...path) => readWork(join(root, ...path));

const KEPT_WORD = new RegExp(
  `^(${[
    'and as assert async await bool boolean break byte case catch char class const continue def default define del do',
    'double elif else endif enum except export extends extern false False final finally float for from function global',
    'if ifdef ifndef implements import in include instanceof int interface is lambda let long new None nonlocal not null',
    'NULL of or package pass pragma private protected public raise record return short size_t sizeof static struct super',
    'switch this throw throws true True try typedef typeof undefined unsigned var void while with yield get set',
  ]
    .join(' ')
    .replaceAll(' ', '|')})$`,
);

/** The same program with other names, comments and layout, and its files renamed into the opposite order. */
export function disguised(files, salt = 'x') {
  return files.map(({ name, bytes }, index) => {
    const extension = /\.\w+$/.exec(name)?.[0] ?? '';
    const comment = extension === '.py' ? '#' : '//';
    const text = Buffer.from(bytes)
      .toString()
      .replace(/(?<![\w\\])[a-z_]\w+\b(?!['"])/gi, (word) =>
        KEPT_WORD.test(word) ? word : `${salt}_${word.toLowerCase()}`,
      )
      .replace(/^\s*(\/\/|#\s).*\n/gm, '')
      .replaceAll('\n\n', `\n\n${comment} My own work, ${salt}.\n\n`)
      .replaceAll('\n', '\r\n');
    return { name: `code/part${files.length - index}${extension}`, bytes: Buffer.from(text) };
  });
}
