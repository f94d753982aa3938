// A seccomp filter that denies programs the kernel's keyrings. A key outlives its process, and namespaces do not keep
// it from the next run.

import { constants } from 'node:os';

/** For each architecture's audit number, the numbers of add_key, request_key and keyctl. */
const KEY_CALLS: [architecture: number, calls: number[]][] = [
  [0xc000003e, [248, 249, 250]], // x86-64
  [0xc000003e, [248, 249, 250].map((call) => call + 0x40000000)], // x32
  [0x40000003, [286, 287, 288]], // i386
  [0xc00000b7, [217, 218, 219]], // arm64
  [0x40000028, [309, 310, 311]], // arm
];
const PRCTL_CALLS: Partial<Record<string, number>> = { x64: 157, arm64: 167 };

// From linux/filter.h and linux/seccomp.h.
const LOAD_WORD = 0x20;
const JUMP_IF_EQUAL = 0x15;
const RETURN = 0x06;
const CALL_OFFSET = 0;
const ARCHITECTURE_OFFSET = 4;
const ALLOW = 0x7fff0000;
const DENY = 0x00050000 + constants.errno.EPERM;

function instruction(code: number, operand: number, skipIfUnequal = 0): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeUInt16LE(code, 0);
  bytes.writeUInt8(skipIfUnequal, 3);
  bytes.writeUInt32LE(operand, 4);
  return bytes;
}

/** As classic BPF, which is what `bwrap --seccomp` takes. */
export const KEYRING_FILTER = Buffer.concat([
  ...KEY_CALLS.flatMap(([architecture, calls]) => [
    instruction(LOAD_WORD, ARCHITECTURE_OFFSET),
    instruction(JUMP_IF_EQUAL, architecture, 1 + 2 * calls.length),
    instruction(LOAD_WORD, CALL_OFFSET),
    ...calls.flatMap((call) => [instruction(JUMP_IF_EQUAL, call, 1), instruction(RETURN, DENY)]),
  ]),
  instruction(RETURN, ALLOW),
]);

/**
 * Words that set the filter and then run the words after them. Perl does it, since it can make any system call and
 * every Debian and Ubuntu has it. With no Perl, or on another architecture, there are no words and no filter.
 */
export function withKeyringFilter(perl: string | undefined): string[] {
  const prctl = PRCTL_CALLS[process.arch];
  if (perl === undefined || prctl === undefined) return [];
  const script = `my ($PR_SET_SECCOMP, $SECCOMP_MODE_FILTER, $filter) = (22, 2, pack('H*', shift));
    syscall(${prctl}, $PR_SET_SECCOMP, $SECCOMP_MODE_FILTER, pack('S x![P] P', length($filter) / 8, $filter));
    exec @ARGV`;
  return [perl, '-e', script, KEYRING_FILTER.toString('hex')];
}
