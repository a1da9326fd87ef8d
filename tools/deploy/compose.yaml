# The three services on one host. Calls carry a token but are not encrypted, so only the manager
# is published, and only on loopback.
#
#   export STANDPLAN_PEER_TOKEN=$(openssl rand -hex 24)
#   docker compose -f tools/deploy/compose.yaml up --build
#   standplan demo --out out --manager 127.0.0.1:50053
name: standplan

x-service: &service
  restart: unless-stopped
  read_only: true
  mem_limit: 6g
  stop_grace_period: 70s
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:9464/healthz').then((answer) => process.exit(answer.ok ? 0 : 1))"

x-environment: &environment
  NODE_OPTIONS: --max-old-space-size=1024
  STANDPLAN_LISTEN: 0.0.0.0:50051
  STANDPLAN_METRICS_LISTEN: 0.0.0.0:9464
  STANDPLAN_ALLOW_INSECURE: 'true'
  STANDPLAN_TOKEN: ${STANDPLAN_PEER_TOKEN:?set it to a long random word}

x-build: &build
  context: ../..
  dockerfile: tools/deploy/Dockerfile

services:
  gate-service:
    <<: *service
    build: { <<: *build, args: { SERVICE: gate-service } }
    environment: *environment
    deploy: { replicas: 2 }

  routing-service:
    <<: *service
    build: { <<: *build, args: { SERVICE: routing-service } }
    environment: *environment

  manager:
    <<: *service
    build: { <<: *build, args: { SERVICE: manager } }
    environment:
      <<: *environment
      STANDPLAN_GATE_SERVICE: gate-service:50051
      STANDPLAN_ROUTING_SERVICE: routing-service:50051
      STANDPLAN_PEER_TOKEN: ${STANDPLAN_PEER_TOKEN}
    ports:
      - 127.0.0.1:50053:50051
