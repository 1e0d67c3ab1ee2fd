# Tests every change. A tag such as v0.1.0 also publishes the images and the chart, under the repository's owner.
name: CI

on:
  push:
    branches: [main]
    tags: ['v[0-9]+.[0-9]+.[0-9]+', 'v[0-9]+.[0-9]+.[0-9]+-*']
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
    - uses: actions/checkout@v6
      with:
        persist-credentials: false
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: '25'
        cache: maven
    - uses: actions/setup-go@v6
      with:
        go-version-file: sandbox/controlplane/go.mod
        cache-dependency-path: sandbox/*/go.sum
    - name: Keep the programs that Go builds for the sandbox
      uses: actions/cache@v5
      with:
        path: ~/.cache/sluice
        key: sandbox-${{ hashFiles('sandbox/*/go.sum', 'sandbox/*/*.go') }}
    - run: .ci/run
    - if: failure()
      uses: actions/upload-artifact@v6
      with:
        name: logs
        path: sandbox/target/logs

  # The sandbox's other cluster, for contributors who have Docker and no Go. A few system tests show that it works.
  k3s:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      SLUICE_CLUSTER: k3s
    steps:
    - uses: actions/checkout@v6
      with:
        persist-credentials: false
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: '25'
        cache: maven
    - name: Run system tests on k3s
      run: >-
        mvn -B verify -pl sandbox -am -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false
        -Dit.test=ReleaseIT,BakeIT,HttpTableIT,StartupFailureIT -Dfailsafe.failIfNoSpecifiedTests=false
    - if: failure()
      uses: actions/upload-artifact@v6
      with:
        name: k3s-logs
        path: sandbox/target/logs

  # An image holds a JRE and a class cache for one kind of processor, so each kind builds its own.
  images:
    if: github.ref_type == 'tag'
    needs: test
    strategy:
      matrix:
        include:
        - {architecture: amd64, runner: ubuntu-24.04}
        - {architecture: arm64, runner: ubuntu-24.04-arm}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    steps:
    - uses: actions/checkout@v6
      with:
        persist-credentials: false
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: '25'
    - name: Build and push
      env:
        TOKEN: ${{ github.token }}
        ARCHITECTURE: ${{ matrix.architecture }}
      run: |
        docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
        ./images "ghcr.io/${GITHUB_REPOSITORY_OWNER,,}" "${GITHUB_REF_NAME#v}-$ARCHITECTURE"

  release:
    needs: images
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
      packages: write
    steps:
    - uses: actions/checkout@v6
      with:
        persist-credentials: false
    - name: Log in
      env:
        TOKEN: ${{ github.token }}
      run: |
        docker login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
        helm registry login ghcr.io --username "$GITHUB_ACTOR" --password-stdin <<<"$TOKEN"
        echo "REGISTRY=ghcr.io/${GITHUB_REPOSITORY_OWNER,,}" >>"$GITHUB_ENV"
        echo "VERSION=${GITHUB_REF_NAME#v}" >>"$GITHUB_ENV"
    - name: Join both processors' images under one tag
      run: |
        for image in "$REGISTRY"/sluice-{controller,gatekeeper}:"$VERSION"; do
          docker buildx imagetools create --tag "$image" "$image-amd64" "$image-arm64"
        done
    - name: Publish the chart, set to run those images
      run: |
        yq --inplace '.image.registry = strenv(REGISTRY)' deploy/chart/values.yaml
        helm package deploy/chart --version "$VERSION" --app-version "$VERSION"
        helm push "sluice-$VERSION.tgz" "oci://$REGISTRY/charts"
