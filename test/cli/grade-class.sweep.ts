import { test } from 'vitest';
import { EXPECTED_BY_DOWNLOAD, expectDownloadGraded } from '../support/class-drivers.js';

test.each(Object.keys(EXPECTED_BY_DOWNLOAD))(
  '%s.zip gives each student one row, with the right kind of score',
  (name) => expectDownloadGraded(name),
);
