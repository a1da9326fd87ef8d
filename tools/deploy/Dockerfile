# One service's image. From the project's root:
#   docker build -f tools/deploy/Dockerfile --build-arg SERVICE=gate-service -t standplan-gate-service .
# SERVICE is gate-service, routing-service or manager.
FROM node:22-slim AS build
ARG SERVICE
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY LICENSE tsconfig.json tsconfig.base.json ./
COPY tools/build.ts tools/
COPY tools/build tools/build
COPY libs libs
COPY apps apps
RUN node --import tsx tools/build.ts "$SERVICE"

FROM node:22-slim
ARG SERVICE
WORKDIR /app
COPY --from=build /src/dist/$SERVICE ./
# Kubernetes can check that a user is not root only by number. This is the image's "node".
USER 1000
CMD ["node", "main.js"]
