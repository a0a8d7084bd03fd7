# From the root of the repository:
#   docker build -f docs/deploy/Dockerfile --build-arg GAME=scripts/arena -t my-game .
FROM node:22-slim AS build
WORKDIR /flywheel
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
ARG GAME=scripts/arena
WORKDIR /flywheel
COPY --from=build /flywheel/package.json ./
COPY --from=build /flywheel/node_modules node_modules
COPY --from=build /flywheel/dist dist
COPY --from=build /flywheel/scripts/core scripts/core
COPY --from=build --chown=node /flywheel/${GAME} /game
USER node
EXPOSE 28000
ENTRYPOINT ["node", "dist/flywheel.js", "serve", "/game", "--host", "0.0.0.0", "--log-format", "json"]
