// How to make bubblewrap work on a machine where it does not.

import { existsSync, readFileSync } from 'node:fs';

/** What about a machine may stop bubblewrap. */
export interface Host {
  isLinux: boolean;
  isContainer: boolean;
  isGitHubActions: boolean;
  /** The value of a kernel setting, such as `user.max_user_namespaces`. Undefined if this kernel has none. */
  sysctl(name: string): string | undefined;
}

const APPARMOR_SETTING = 'kernel.apparmor_restrict_unprivileged_userns';
/** AppArmor lets the namespace be made, and then refuses bubblewrap's first steps inside it. */
const APPARMOR_FAILURE = /setting up uid map: Permission denied|Failed RTM_NEWADDR/;
/** Each of these forbids user namespaces when it is 0. Beside it is a value that allows them. */
const NAMESPACE_SETTINGS = { 'kernel.unprivileged_userns_clone': 1, 'user.max_user_namespaces': 15_000 };

const USE_THE_IMAGE = `Both sandboxes need Linux. Use WSL 2 on Windows, or the grader image anywhere:
  docker build --target grader -t pagelab-grader .`;

const INSTALL = `Install bubblewrap:
  sudo apt-get install bubblewrap
On Ubuntu 24.04 and later, and so on GitHub Actions, AppArmor must also allow it. Run pagelab doctor again to see how.`;

const IN_GITHUB_ACTIONS = `AppArmor blocks bubblewrap on GitHub Actions' runners from Ubuntu 24.04 on. Add this step before pagelab's:
  - run: sudo apt-get install -y bubblewrap && sudo sysctl -w ${APPARMOR_SETTING}=0`;

const ALLOW_IN_APPARMOR = `AppArmor blocks bubblewrap, as it does by default on Ubuntu 24.04. This profile allows it:
  echo 'abi <abi/4.0>, profile bwrap /usr/bin/bwrap flags=(unconfined) { userns, }' | sudo tee /etc/apparmor.d/bwrap
  sudo apparmor_parser -r /etc/apparmor.d/bwrap
On a machine that is thrown away afterwards, such as a runner of GitHub Actions, lift the restriction instead:
  sudo sysctl -w ${APPARMOR_SETTING}=0`;

const IN_A_CONTAINER = `A container's default profile forbids the namespaces that bubblewrap needs.
Run pagelab as root in the container, so that each program gets a spare user, and start it with --network none.
To have bubblewrap, run pagelab on a Linux host or a virtual machine instead.`;

const UNKNOWN_CAUSE = `bubblewrap needs unprivileged user namespaces. This shows whether it works at all, as a user other than root:
  bwrap --unshare-all --ro-bind / / --proc /proc true
On Ubuntu 24.04 and GitHub Actions, AppArmor blocks them unless ${APPARMOR_SETTING} is 0.`;

export function thisHost(): Host {
  return {
    isLinux: process.platform === 'linux',
    isContainer: existsSync('/.dockerenv') || existsSync('/run/.containerenv'),
    isGitHubActions: process.env.GITHUB_ACTIONS === 'true',
    sysctl(name) {
      const path = `/proc/sys/${name.replaceAll('.', '/')}`;
      return existsSync(path) ? readFileSync(path, 'utf8').trim() : undefined;
    },
  };
}

/** @param failure Why bubblewrap's trial failed. */
export function bubblewrapAdvice(failure: string, host: Host): string {
  if (!host.isLinux) return USE_THE_IMAGE;
  const isMissing = failure.includes('not installed');
  const isRestricted = APPARMOR_FAILURE.test(failure) || (!host.isContainer && host.sysctl(APPARMOR_SETTING) === '1');
  if (isRestricted && host.isGitHubActions) return IN_GITHUB_ACTIONS;
  if (isMissing) return INSTALL;
  if (isRestricted) return ALLOW_IN_APPARMOR;
  if (host.isContainer) return IN_A_CONTAINER;
  const closed = Object.entries(NAMESPACE_SETTINGS).find(([name]) => host.sysctl(name) === '0');
  return closed === undefined
    ? UNKNOWN_CAUSE
    : `This kernel is set to forbid user namespaces. Allow them, and put the setting in /etc/sysctl.d to keep it:\n  sudo sysctl -w ${closed.join('=')}`;
}
