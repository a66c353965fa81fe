# fixgw for a team: see docs/service.md. Build it from the checkout's top folder:
#   docker build -f config/Dockerfile -t fixgw .
# .ci/dockerfile.py runs these commands without Docker. The image itself has not been built.

FROM python:3.11-slim

COPY . /usr/src/fixgw
COPY config/exchange.toml /etc/fixgw/exchange.toml
RUN python -m venv /opt/fixgw \
    && /opt/fixgw/bin/pip install --no-cache-dir /usr/src/fixgw/prebuilt
# Any user may write here, so that `docker run --user` works too.
RUN mkdir -p -m 1777 /var/lib/fixgw
ENV PATH=/opt/fixgw/bin:$PATH

USER 65534:65534
VOLUME /var/lib/fixgw
EXPOSE 9878 9879
HEALTHCHECK CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 9879); c.request('GET', '/live'); assert c.getresponse().status == 200"]
# Flags after the image's name are added to these. `docker run -p` decides who can reach the ports.
ENTRYPOINT ["fixgw", "serve", "--config=/etc/fixgw/exchange.toml", "--state=/var/lib/fixgw", "--host=0.0.0.0", "--log-json"]
