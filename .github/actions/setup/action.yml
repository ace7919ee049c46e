name: Set up
description: Node, the Rust that Oriel is linted with, and the caches of their builds

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 20
        cache: npm
    # Pinned, since each release of clippy has new lints.
    - name: Install Rust
      shell: bash
      run: |
        rustup toolchain install 1.95 --profile minimal --component rustfmt,clippy
        rustup default 1.95
    - uses: actions/cache@v4
      with:
        path: |
          ~/.cache/oriel
          ~/.cargo/registry
          target
        key: ${{ github.job }}-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('Cargo.lock') }}
        restore-keys: ${{ github.job }}-${{ runner.os }}-${{ runner.arch }}-
