// The languages whose programs pagelab can build without a script.

import { c } from './c.js';
import { cpp } from './cpp.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import type { Language } from './language.js';
import { python } from './python.js';

export const LANGUAGES: Language[] = [java, c, cpp, python, javascript];
