// The baseline for uploads: the same framework, doing nothing but take the parts into memory.

import multipart from '@fastify/multipart';
import Fastify from 'fastify';

const app = Fastify();
await app.register(multipart);
app.post('/v1/runs', async (request, reply) => {
  let bytes = 0;
  for await (const part of request.files()) bytes += (await part.toBuffer()).length;
  return reply.code(201).send({ bytes });
});
console.error(`The baseline is at ${await app.listen({ port: 0, host: '127.0.0.1' })},`);
