// A request that the service understands but cannot carry out. The message is for the user.

export type RefusalKind = 'not-found' | 'conflict' | 'key-reused' | 'busy' | 'disk-full' | 'too-slow';

export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    message: string,
  ) {
    super(message);
  }
}
