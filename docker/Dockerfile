# From the repository's root: docker build -f docker/Dockerfile --target <image> -t <name> .
# Debian 13, since FalkorDB's server needs a newer C library than Debian 12 has.
FROM node:24-trixie-slim AS lts

FROM lts AS source
WORKDIR /source
COPY .npmrc package.json package-lock.json ./
RUN npm ci --include=dev --ignore-scripts
COPY tsconfig.base.json ./
COPY tools/build tools/build
COPY tools/images tools/images
COPY libs libs
COPY apps apps

FROM source AS control-plane-files
RUN node tools/images/assemble.js control-plane /app

FROM source AS export-worker-files
RUN node tools/images/assemble.js export-worker /app

FROM source AS schema-cache-files
RUN node tools/images/assemble.js schema-cache /app

FROM source AS wrapper-ryugraph-files
RUN node tools/images/assemble.js wrapper-ryugraph /app

FROM source AS wrapper-falkordb-files
RUN node tools/images/assemble.js wrapper-falkordb /app

FROM source AS control-plane-with-wrappers-files
RUN node tools/images/assemble.js control-plane-with-wrappers /app

# /app belongs to root. A program writes only to /tmp and to its home or its instance's folder.
FROM lts AS base
ENV NODE_ENV=production \
    GRAPH_OLAP_HOST=0.0.0.0 \
    GRAPH_OLAP_PORT=8080
RUN install -d -o 1000 -g 1000 /scratch
WORKDIR /app
EXPOSE 8080

FROM base AS service
ENV GRAPH_OLAP_HOME=/scratch

# A wrapper cannot install NetworkX on first use: its pod has no way out and a read-only root.
FROM base AS wrapper
# Debian drops a package's old versions from its archive, so a pin would soon break the build.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends libgomp1 libssl3t64 libsystemd0 python3-venv \
    && rm -rf /var/lib/apt/lists/*
COPY apps/graph-wrapper/src/networkx/python/requirements.txt /opt/requirements.txt
RUN python3 -m venv /opt/python \
    && /opt/python/bin/pip install --no-cache-dir --only-binary=:all: -r /opt/requirements.txt
ENV GRAPH_OLAP_PYTHON=/opt/python/bin/python

FROM service AS export-worker
COPY --from=export-worker-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/export-worker/main.js"]

FROM service AS schema-cache
COPY --from=schema-cache-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/schema-cache/main.js"]

FROM wrapper AS wrapper-ryugraph
ENV GRAPH_OLAP_WRAPPER_TYPE=ryugraph \
    GRAPH_OLAP_INSTANCE_DIR=/scratch
COPY --from=wrapper-ryugraph-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/graph-wrapper/main.js"]

FROM wrapper AS wrapper-falkordb
ENV GRAPH_OLAP_WRAPPER_TYPE=falkordb \
    GRAPH_OLAP_INSTANCE_DIR=/scratch
COPY --from=wrapper-falkordb-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/graph-wrapper/main.js"]

# For a host without Kubernetes, where wrappers run as the control plane's child processes.
FROM wrapper AS control-plane-with-wrappers
ENV GRAPH_OLAP_HOME=/scratch
COPY --from=control-plane-with-wrappers-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/control-plane/main.js"]

FROM service AS control-plane
COPY --from=control-plane-files /app /app
USER 1000:1000
CMD ["node", "/app/dist/control-plane/main.js"]
