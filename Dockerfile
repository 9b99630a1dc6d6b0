FROM python:3.13-slim

COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt /src \
    && rm -rf /src \
    && useradd --create-home newsweave \
    && install -d -o newsweave /state

USER newsweave
ENV NEWSWEAVE_HOME=/state/home NEWSWEAVE_CACHE=/state/cache
VOLUME /state
EXPOSE 8000
ENTRYPOINT ["newsweave"]
# Every address of the container; the compose file publishes it on the host's loopback alone.
CMD ["serve", "--host", "0.0.0.0"]
