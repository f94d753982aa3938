// The ways of keeping a program apart, as plain data that can go to another process.

export interface Sandbox {
  /** `spare-user` shares the host's network. `trusted` has limits, and no isolation. */
  kind: 'bubblewrap' | 'spare-user' | 'trusted';
  /** Where a program's commands are looked for. */
  path: string[];
  /** What no program may read. Each is real and absolute. */
  privatePaths: string[];
  /** The path of `bwrap`. */
  launcher?: string;
}
