# Graph OLAP on one machine, with PostgreSQL, Trino and a storage emulator. See docs/images.md.
name: graph-olap

# The control plane trusts X-Username, and so listens only on loopback. A published port cannot
# reach a container's loopback, so these services use the host's network.
x-service: &service
  network_mode: host
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    postgres: { condition: service_healthy }
    trino: { condition: service_healthy }
    storage: { condition: service_started }

x-settings: &settings
  GRAPH_OLAP_HOST: 127.0.0.1
  GRAPH_OLAP_INTERNAL_API_KEY: ${INTERNAL_API_KEY:?set it in docker/.env}
  GRAPH_OLAP_WAREHOUSE: trino
  GRAPH_OLAP_TRINO_URL: http://127.0.0.1:18080
  GRAPH_OLAP_TRINO_CATALOG: tpch
  GRAPH_OLAP_TRINO_SCHEMA: tiny
  GRAPH_OLAP_STORE: gcs
  GRAPH_OLAP_GCS_BUCKET: graph-olap
  GRAPH_OLAP_GCS_ENDPOINT: http://127.0.0.1:14443

services:
  control-plane:
    <<: *service
    build: { context: .., dockerfile: docker/Dockerfile, target: control-plane-with-wrappers }
    environment:
      <<: *settings
      GRAPH_OLAP_PORT: '8080'
      GRAPH_OLAP_DATABASE_URL: postgres://graph_olap:${POSTGRES_PASSWORD:?set it in docker/.env}@127.0.0.1:15432/graph_olap
      GRAPH_OLAP_SCHEMA_CACHE_URL: http://127.0.0.1:18082
    volumes: ['control-plane:/scratch']
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:8080/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"
      interval: 5s
      start_period: 2m

  export-worker:
    <<: *service
    build: { context: .., dockerfile: docker/Dockerfile, target: export-worker }
    environment:
      <<: *settings
      GRAPH_OLAP_PORT: '18081'
      GRAPH_OLAP_CONTROL_PLANE_URL: http://127.0.0.1:8080
    volumes: ['export-worker:/scratch']

  schema-cache:
    <<: *service
    build: { context: .., dockerfile: docker/Dockerfile, target: schema-cache }
    environment:
      <<: *settings
      GRAPH_OLAP_PORT: '18082'
    volumes: ['schema-cache:/scratch']

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: graph_olap
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
    ports: ['127.0.0.1:15432:5432']
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, which the server that runs during the first set-up does not offer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, graph_olap]
      interval: 2s
      start_period: 1m

  # The image has a health check of its own, and the catalogs tpch and memory.
  trino:
    image: trinodb/trino:476
    restart: unless-stopped
    ports: ['127.0.0.1:18080:8080']

  # Each folder under /storage is a bucket.
  storage:
    image: fsouza/fake-gcs-server:1.56.1
    restart: unless-stopped
    command: [-scheme, http, -port, '4443', -filesystem-root, /storage]
    ports: ['127.0.0.1:14443:4443']
    volumes: ['bucket:/storage/graph-olap']

volumes:
  bucket:
  control-plane:
  export-worker:
  postgres:
  schema-cache:
