#!/usr/bin/env bash
# usage: wasm-toolchain.sh FOLDER
#
# Debian has no wasm standard library for its current compiler, only the source. This compiles the source into a
# sysroot in FOLDER. With FOLDER/bin first on PATH, cargo, clippy and wasm-pack need no nightly flag.
set -euo pipefail
target=wasm32-unknown-unknown
sysroot=$(realpath -m "$1")
host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')

seed=$(mktemp -d)
trap 'rm -rf "$seed"' EXIT
cd "$seed"
mkdir src bin
touch src/lib.rs
printf '[package]\nname = "sysroot-seed"\nedition = "2024"\n[workspace]\n' >Cargo.toml
RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
  /usr/bin/cargo build --release --target $target --target-dir out -Zbuild-std=std,panic_abort

mkdir -p "$sysroot/lib/rustlib/$target/lib"
cp out/$target/release/deps/*.{rlib,rmeta} "$sysroot/lib/rustlib/$target/lib/"
ln -sfn "/usr/lib/rustlib/$host" "$sysroot/lib/rustlib/$host"

printf '#!/bin/sh\nexec /usr/bin/rustc --sysroot "%s" "$@"\n' "$sysroot" >bin/rustc
printf '#!/bin/sh\nSYSROOT="%s" exec /usr/bin/cargo-clippy "$@"\n' "$sysroot" >bin/cargo-clippy
chmod +x bin/*
for program in cargo cargo-fmt rustfmt rustdoc; do ln -s "/usr/bin/$program" bin/; done
ln -s /usr/bin/lld-22 bin/rust-lld
# Last, because the folder's presence says that the toolchain is whole.
rm -rf "${sysroot:?}/bin"
mv bin "$sysroot/"
