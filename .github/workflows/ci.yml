name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    # The browser tests use Debian's Chromium, and need Node.js 20.
    container: rust:1-trixie
    steps:
      - uses: actions/checkout@v7
      - run: rustup component add rustfmt clippy
      - run: bash .ci/run

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install stable --profile minimal --no-self-update --target ${{ matrix.target }}
      - run: cargo +stable run --locked --release --target ${{ matrix.target }} -- grade
      - uses: actions/upload-artifact@v7
        with:
          name: nerode-${{ matrix.target }}
          path: |
            target/${{ matrix.target }}/release/nerode
            target/${{ matrix.target }}/release/nerode.exe

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          for build in nerode-*; do chmod +x "$build"/*; zip -j "$build.zip" "$build"/*; done
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes ./*.zip
