# MariaDB's driver needs a compiler, which stays behind in this stage.
FROM python:3.11-slim-bookworm AS build
RUN apt-get update \
    && apt-get install --yes --no-install-recommends gcc libc6-dev libmariadb-dev pkg-config
RUN python -m venv /opt/wakdo
WORKDIR /source
COPY requirements requirements
RUN /opt/wakdo/bin/pip install --no-cache-dir -r requirements/base.txt -r requirements/mariadb.txt
COPY . .
RUN /opt/wakdo/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install --yes --no-install-recommends libmariadb3 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --home-dir /var/lib/wakdo --no-create-home wakdo \
    && install --directory --owner wakdo --group wakdo --mode 700 /var/lib/wakdo
COPY --from=build /opt/wakdo /opt/wakdo
ENV PATH=/opt/wakdo/bin:$PATH
ENV WAKDO_DATA_DIR=/var/lib/wakdo
USER wakdo
WORKDIR /var/lib/wakdo
VOLUME /var/lib/wakdo
EXPOSE 8000
CMD ["wakdo", "serve", "--bind", "0.0.0.0:8000"]
