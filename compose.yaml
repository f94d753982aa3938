# The service, Redis, and workers that can be scaled. docs/workers.md explains it, and says how far it has been tried.
#
#   printf 'PAGELAB_TOKEN=%s\nREDIS_PASSWORD=%s\n' $(openssl rand -hex 24) $(openssl rand -hex 24) > .env
#   docker compose up --build --detach --scale worker=4

x-redis-url: &redis-url redis://:${REDIS_PASSWORD:?Set REDIS_PASSWORD, in letters and digits}@redis

services:
  service:
    build: .
    environment:
      PAGELAB_TOKEN: ${PAGELAB_TOKEN:?Set PAGELAB_TOKEN}
      PAGELAB_REDIS_URL: *redis-url
    ports:
      - "3000:3000"
    volumes:
      - data:/data
    networks: [default, queue]
    depends_on: [redis]
    restart: unless-stopped

  worker:
    build:
      context: .
      target: grader
    command: [worker]
    environment:
      PAGELAB_REDIS_URL: *redis-url
      # Slots for each container. They share the host's cores, so scale to half as many as it has.
      PAGELAB_WORKERS: ${PAGELAB_WORKERS:-2}
    # The image's check asks the service's /readyz, and a worker serves nothing.
    healthcheck:
      disable: true
    networks: [queue]
    depends_on: [redis]
    restart: unless-stopped

  redis:
    image: redis:7-bookworm
    # SQLite is the only record, so Redis saves nothing. BullMQ needs it to evict nothing.
    command: [redis-server, --requirepass, "${REDIS_PASSWORD}", --save, "", --maxmemory-policy, noeviction]
    networks: [queue]
    restart: unless-stopped

networks:
  # It has no way out, so neither have students' programs.
  queue:
    internal: true

volumes:
  data:
