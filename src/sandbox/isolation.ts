// How programs are isolated on this machine, as plain data that can be sent to another process.

export interface Sandbox {
  /** `trusted` has limits, and no isolation. */
  kind: 'bubblewrap' | 'spare-user' | 'trusted';
  /** The folders in which a program's commands are looked for. */
  path: string[];
  /** What no program may read. Each is absolute, and has no link in it. */
  privatePaths: string[];
  /** The tool that gives each run its own namespaces: `bwrap`, or `unshare` for a spare user. Absent if there is none. */
  launcher?: string;
  /** Without namespaces: the host's folders that anyone may write to, which are cleaned after each run. */
  sharedFolders?: string[];
  /** A fixed path at which a program finds its input too. */
  inputFolder?: string;
}

/** With namespaces, a run has its own view of the files, its own processes and shared memory, and no network. */
export const hasNamespaces = ({ launcher }: Sandbox): boolean => launcher !== undefined;

/** Such a run is kept from the host's files only by their permissions, and shares its network and its /tmp. */
export const sharesHost = (sandbox: Sandbox): boolean => sandbox.kind === 'spare-user' && !hasNamespaces(sandbox);

/** How one run is started. */
export interface Launcher {
  /** A command that isolates, and then runs whatever words are added to it. */
  words: string[];
  /** What it reads from file descriptors 3, 4 and so on. */
  extraInputs?: (string | Buffer)[];
  /** The user to start it as, if not ourselves. */
  uid?: number;
}
