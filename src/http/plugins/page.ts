// The web page at /. Its files hold no data, so they need no token.

import fastifyStatic from '@fastify/static';
import { packagePath } from '../../package-files.js';
import type { Api } from '../api.js';

export async function usePage(app: Api): Promise<void> {
  await app.register(fastifyStatic, { root: packagePath('dist/web'), wildcard: false, decorateReply: false });
}
