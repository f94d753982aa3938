// The zip that Gradescope takes. It holds the whole grader, so the platform needs only Node.js.

import { readFileSync } from 'node:fs';
import type { Assignment } from '../../assignment/assignment.js';
import { writeZip } from '../../input/archive/write-zip.js';
import { DEFAULT_LIMITS, type Limits } from '../../input/limits.js';
import { InputError, quote } from '../../input/problems.js';
import { packagePath } from '../../package-files.js';
import { BUILD_PACKAGES } from '../../runner/build-files.js';
import { LANGUAGES } from '../../runner/languages/all.js';
import { NOT_GRADED, packAssignment } from './packed.js';

const EXECUTABLE = 0o755;

/** Node.js is installed apart, since the base image's package may be too old. */
const INSTALLED_LANGUAGES = LANGUAGES.filter(({ tools }) => !tools.includes('node'));
const TOOLS = [...INSTALLED_LANGUAGES.flatMap(({ tools }) => tools), 'make'];
const PACKAGES = [...INSTALLED_LANGUAGES.flatMap(({ packages }) => packages), ...BUILD_PACKAGES];

/** A base image that already has every tool needs no apt. */
const INSTALL_TOOLCHAINS = `
type ${TOOLS.join(' ')} &> /dev/null || install_packages ${PACKAGES.join(' ')}
`;

function setupScript({ handIn, scoredBy, program }: Assignment, packages: string[]): string {
  const isAnyProgram = handIn === 'program' && (scoredBy === 'cases' || program.command === undefined);
  const steps = [
    packages.length === 0 ? '' : `\ninstall_packages ${packages.join(' ')}\n`,
    isAnyProgram ? INSTALL_TOOLCHAINS : '',
  ];
  return `#!/usr/bin/env bash
# Gradescope runs this once, as root, to build the image.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive

unsupported() {
  echo "$1 In the autograder's settings, choose a base image of Ubuntu 20.04 or later." >&2
  exit 1
}

install_packages() {
  command -v apt-get > /dev/null || unsupported "This base image has no apt-get, with which to install $*."
  apt-get update
  apt-get install -y --no-install-recommends "$@"
}
${steps.join('')}
# The base image's own Node.js may be too old, or absent. The grader runs the one that is left here.
own=$(cd "$(dirname "$0")" && pwd)/node
if node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' 2>/dev/null; then
  ln -sf "$(node -p process.execPath)" "$own"
else
  glibc=$(getconf GNU_LIBC_VERSION 2>/dev/null) || glibc='no glibc'
  [[ $glibc == 'glibc 2.'* && \${glibc##*.} -ge 28 ]] || unsupported "Node.js needs glibc 2.28, and this base image has $glibc."
  install_packages ca-certificates curl
  release=https://nodejs.org/dist/latest-v22.x
  platform=linux-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
  cd "$(mktemp -d)"
  curl -fsSL "$release/SHASUMS256.txt" | grep -- "-$platform.tar.gz$" > checksum
  archive=$(awk '{ print $2 }' checksum)
  curl -fsSLO "$release/$archive"
  sha256sum --check checksum
  tar -xzf "$archive" -C /usr/local --strip-components=1 --no-same-owner --wildcards '*/bin/node'
  ln -sf /usr/local/bin/node "$own"
fi
"$own" -e 0 || unsupported 'Node.js does not start on this base image.'
`;
}

const RUN_SCRIPT = `#!/usr/bin/env bash
# Gradescope copies this to /autograder, beside the folders source, submission and results.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source" ] || root=$(dirname "$root")

# The grader can compute the answers, and submission_metadata.json holds earlier hidden feedback.
mkdir -p "$root/results"
chmod 700 "$root" "$root/source" "$root/results"

# This stands if the grader cannot start or is killed. It has no score, since that is no fault of the student's.
echo '${JSON.stringify(NOT_GRADED)}' > "$root/results/results.json"
node=$root/source/node
[ -x "$node" ] || node=node
exec "$node" "$root/source/runner.cjs" "$root"
`;

/** @param packages More for apt to install. Throws an InputError if one is no package's name. */
export function autograderFor(
  assignment: Assignment,
  packages: string[] = [],
  limits: Limits = DEFAULT_LIMITS,
): Buffer {
  const badName = packages.find((name) => !/^[a-z0-9][a-z0-9+.-]+$/.test(name));
  if (badName !== undefined) throw InputError.of('--packages', `${quote(badName)} is not the name of a package.`);
  const runner = readFileSync(packagePath('dist/gradescope-runner.cjs'));
  return writeZip([
    { name: 'setup.sh', bytes: Buffer.from(setupScript(assignment, packages)), mode: EXECUTABLE },
    { name: 'run_autograder', bytes: Buffer.from(RUN_SCRIPT), mode: EXECUTABLE },
    { name: 'runner.cjs', bytes: runner },
    ...packAssignment(assignment, limits),
  ]);
}
