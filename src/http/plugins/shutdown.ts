// Closing the app: new requests get 503 while runs and open requests drain, and then connections get a moment to finish.

import { serverIsStopping } from '../../store/refusal.js';
import type { Service } from '../../worker/service.js';
import type { Api } from '../api.js';

/** How long answers that are still being sent may take, once the work has drained. */
const CONNECTION_GRACE_MS = 2000;
/** How often connections that have had their answer are closed meanwhile. */
const IDLE_CHECK_MS = 25;

export function useShutdown(app: Api, service: Service): void {
  let isClosing = false;
  const timers: NodeJS.Timeout[] = [];

  app.addHook('onRequest', (request, reply, done) => {
    if (!isClosing || request.routeOptions.url === '/healthz') return done();
    reply.header('connection', 'close');
    done(serverIsStopping());
  });
  app.addHook('preClose', async () => {
    isClosing = true;
    await service.drain();
    timers.push(setInterval(() => app.server.closeIdleConnections(), IDLE_CHECK_MS));
    timers.push(setTimeout(() => app.server.closeAllConnections(), CONNECTION_GRACE_MS));
  });
  app.addHook('onClose', async () => {
    timers.forEach(clearTimeout);
    await service.close();
  });
}
