// Security headers. Pages load nothing from elsewhere.

import helmet from '@fastify/helmet';
import type { Api } from '../api.js';

export async function useSecurityHeaders(app: Api): Promise<void> {
  await app.register(helmet, {
    // The service speaks plain HTTP. Whether a host must use HTTPS is for a proxy in front of it to say.
    strictTransportSecurity: false,
    contentSecurityPolicy: {
      directives: { upgradeInsecureRequests: null, styleSrc: ["'self'", "'unsafe-inline'"], fontSrc: ["'self'"] },
    },
  });
}
