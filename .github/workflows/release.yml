name: Attach the package and the command to a release

on:
  release:
    types: [published]

permissions:
  contents: write

env:
  GH_TOKEN: ${{ github.token }}
  TAG: ${{ github.event.release.tag_name }}

defaults:
  run:
    shell: bash

jobs:
  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/setup
      - run: npm pkg set repository="github:$GITHUB_REPOSITORY"
      - run: npm pack
      - run: gh release upload "$TAG" oriel-viewer-*.tgz --clobber

  command:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu, program: oriel }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu, program: oriel }
          - { os: macos-latest, target: aarch64-apple-darwin, program: oriel }
          - { os: macos-latest, target: x86_64-apple-darwin, program: oriel }
          - { os: windows-latest, target: x86_64-pc-windows-msvc, program: oriel.exe }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      PROGRAM: ${{ matrix.program }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/setup
      - run: rustup target add "$TARGET"
      - run: cargo build --release --locked -p oriel-cli --target "$TARGET"
      - name: Pack it with its licences
        run: |
          mkdir oriel
          cp "target/$TARGET/release/$PROGRAM" LICENSE-* oriel
          node scripts/notices.js "$TARGET" > oriel/THIRD-PARTY-NOTICES.txt
          tar -czf "oriel-$TARGET.tar.gz" oriel
      - run: gh release upload "$TAG" "oriel-$TARGET.tar.gz" --clobber
