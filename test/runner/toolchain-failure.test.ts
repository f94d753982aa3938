import { isQuickFailure, testFailures } from './failures.js';

testFailures(isQuickFailure);
