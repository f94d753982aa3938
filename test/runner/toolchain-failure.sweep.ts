import { isQuickFailure, testFailures } from './failures.js';

testFailures((name) => !isQuickFailure(name));
