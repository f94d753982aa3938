# The service as an image, and with `--target grader` an image that can also build and run students' programs.
# docs/operating.md and docs/assignments.md say how to run them.

ARG BASE_IMAGE=node:24-bookworm-slim

FROM ${BASE_IMAGE} AS build
# better-sqlite3 compiles from source where it finds no prebuilt binary.
RUN apt-get update && apt-get install -y --no-install-recommends python3 make g++ && rm -rf /var/lib/apt/lists/*
WORKDIR /app
# For a build with no direct network: a mirror for npm, local headers for node-gyp, and a CA bundle.
ARG npm_config_registry
ARG npm_config_nodedir
ARG NODE_EXTRA_CA_CERTS
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts && npm rebuild better-sqlite3
COPY . .
RUN npm run build \
  && npm prune --omit=dev --ignore-scripts \
  && find node_modules/better-sqlite3/build -type f ! -path '*/Release/better_sqlite3.node' -delete \
  && rm -r node_modules/better-sqlite3/deps

FROM ${BASE_IMAGE} AS service
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json /app/openapi.yaml ./
COPY --from=build /app/migrations migrations
COPY --from=build /app/examples examples
COPY --from=build /app/starters starters
COPY --from=build /app/dist dist
RUN ln -s /app/dist/pagelab.cjs /usr/local/bin/pagelab && install -d -o 1000 -g 1000 -m 700 /data

ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 PAGELAB_DATA_DIR=/data
USER 1000:1000
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((answer) => process.exit(answer.ok ? 0 : 1), () => process.exit(1))"]
# In this form Node.js is process 1, and gets SIGTERM itself.
ENTRYPOINT ["pagelab"]
CMD ["serve"]

FROM service AS grader
# Root, so that each program can have a user of its own where the host forbids bubblewrap's namespaces.
USER 0:0
# The JDK's package needs the folder for its manual, which slim images lack.
RUN mkdir -p /usr/share/man/man1 && apt-get update \
  && apt-get install -y --no-install-recommends default-jdk-headless gcc g++ libc6-dev make cmake python3 python-is-python3 \
    bubblewrap tini \
  && rm -rf /var/lib/apt/lists/*
# What is mounted under /course is closed to programs, whatever the host makes of its permissions.
# pagelab's own files are closed to them too, since they could write the answers. The service's user keeps its group.
RUN install -d -m 700 /course && mkdir /course/work && chgrp 1000 /app && chmod o= /app
WORKDIR /course/work
ENTRYPOINT ["tini", "--", "pagelab"]
CMD ["--help"]

# The last stage is the default.
FROM service
