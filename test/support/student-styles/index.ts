import { C_STYLES } from './c.js';
import { SECOND } from './second.js';
import { JAVA_STYLES } from './java.js';
import { PYTHON_STYLES } from './python.js';

export const STYLES = { ...C_STYLES, ...JAVA_STYLES, ...PYTHON_STYLES, ...SECOND };
