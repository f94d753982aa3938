// A request that the service understands but cannot carry out. The message is for the user.

export type RefusalKind = 'not-found' | 'conflict' | 'key-reused' | 'busy' | 'disk-full' | 'too-costly' | 'died';

export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    message: string,
  ) {
    super(message);
  }
}

export function serverIsStopping(): Refusal {
  return new Refusal('busy', 'The server is stopping. Try again shortly.');
}
