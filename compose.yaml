# Put NEWSWEAVE_NEO4J_PASSWORD and NEWSWEAVE_SECRET_KEY into .env, then: docker compose up --build
x-newsweave: &newsweave
  build: .
  restart: unless-stopped
  volumes: [state:/state]
  depends_on:
    neo4j: {condition: service_healthy}
    redis: {condition: service_started}

x-settings: &settings
  NEWSWEAVE_NEO4J_URI: bolt://neo4j:7687
  NEWSWEAVE_NEO4J_PASSWORD: ${NEWSWEAVE_NEO4J_PASSWORD:?choose one of at least 8 characters}
  NEWSWEAVE_SECRET_KEY: ${NEWSWEAVE_SECRET_KEY:?make one with openssl rand -hex 32}
  NEWSWEAVE_REDIS_URL: redis://redis:6379

services:
  api:
    <<: *newsweave
    command: [serve, --host, 0.0.0.0, --workers, "2"]
    environment:
      <<: *settings
      NEWSWEAVE_WORKER: "off"
    ports: ["127.0.0.1:8000:8000"]
    stop_grace_period: 15s

  worker:
    <<: *newsweave
    command: [worker]
    environment: *settings

  neo4j:
    image: neo4j:2026.08.1
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEWSWEAVE_NEO4J_PASSWORD:?choose one of at least 8 characters}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_bolt_telemetry_enabled: "false"
      NEO4J_dbms_fleet__manager_enabled: "false"
      NEO4J_server_fleet__discovery_enabled: "false"
    ports: ["127.0.0.1:7474:7474", "127.0.0.1:7687:7687"]
    volumes: [graph:/data]
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:7474"]
      interval: 5s
      retries: 30

  redis:
    image: redis:7-alpine
    restart: unless-stopped

volumes:
  graph:
  state:
