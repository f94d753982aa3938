// The names that the `policy` setting takes. Apart from the policies, which themselves depend on the settings.

export const POLICY_NAMES = ['nru', 'fifo', 'lru', 'mru', 'clock', 'opt', 'random'] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];
