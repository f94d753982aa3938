import { expect, test } from 'vitest';
import { bubblewrapAdvice } from '../../src/sandbox/advice.js';

const host = (settings = {}, more = {}) => ({
  isLinux: true,
  isContainer: false,
  isGitHubActions: false,
  sysctl: (name) => settings[name],
  ...more,
});
const UBUNTU = { 'kernel.apparmor_restrict_unprivileged_userns': '1' };
const NO_NAMESPACE = 'bwrap: No permissions to create new namespace';

test.each([
  ['Ubuntu 24.04', 'bwrap: setting up uid map: Permission denied', host(UBUNTU), /apparmor_parser -r/],
  [
    'GitHub Actions',
    'bwrap is not installed',
    host(UBUNTU, { isGitHubActions: true }),
    /- run: .*bubblewrap.*userns=0/,
  ],
  ['a machine without it', 'bwrap is not installed', host(), /apt-get install bubblewrap/],
  ['Docker on Ubuntu', NO_NAMESPACE, host(UBUNTU, { isContainer: true }), /as root in the container/],
  ['a closed kernel', NO_NAMESPACE, host({ 'user.max_user_namespaces': '0' }), /user.max_user_namespaces=15000/],
  ['macOS', 'it needs Linux', host({}, { isLinux: false }), /--target grader/],
])('the advice for %s fits its cause', (_name, failure, machine, advice) => {
  expect(bubblewrapAdvice(failure, machine)).toMatch(advice);
});
