# Builds and tests each binary on its own platform, and gathers them into one package.
# A version tag publishes it. A manual run stops short of that.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

env:
  # With no build/ folder, the tests can load nothing but the binary that ships.
  BUILD_AND_TEST: >-
    npm ci --ignore-scripts &&
    npm run prebuild -- host &&
    npm run setup -- dist &&
    node scripts/test.mjs

jobs:
  binary:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04, image: 'node:20-bookworm' }
          - { target: linux-arm64, runner: ubuntu-24.04-arm, image: 'node:20-bookworm' }
          - { target: linux-x64-musl, runner: ubuntu-24.04, image: 'node:20-alpine' }
          - { target: linux-arm64-musl, runner: ubuntu-24.04-arm, image: 'node:20-alpine' }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: win32-x64, runner: windows-2022 }
    steps:
      - uses: actions/checkout@v5

      # Not as a `container:` job, where actions cannot run on Alpine for arm64.
      - name: Build and test in ${{ matrix.image }}
        if: matrix.image
        run: >-
          docker run --rm --volume "$PWD:/source" --workdir /source ${{ matrix.image }}
          sh -ec "if command -v apk; then apk add g++ make python3; fi; $BUILD_AND_TEST"

      - uses: actions/setup-node@v5
        if: ${{ !matrix.image }}
        with:
          node-version: 20
      - name: Build and test
        if: ${{ !matrix.image }}
        shell: bash
        run: eval "$BUILD_AND_TEST"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: prebuilds/
          if-no-files-found: error

  package:
    needs: binary
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      id-token: write # for provenance
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v5
        with:
          path: prebuilds/
          merge-multiple: true

      - run: npm ci --ignore-scripts
      - name: Check that every binary is there, and made from these sources
        run: npm run prepublishOnly
      - run: npm run test:package

      # The package's settings on npm must name this workflow as a trusted publisher.
      - name: Publish
        if: github.event_name == 'push'
        run: |
          test "$GITHUB_REF_NAME" = "v$(node --print "require('./package.json').version")"
          # Provenance is refused unless the manifest names the repository that built it.
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm publish --provenance --access public
