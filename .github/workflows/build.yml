name: Test and package

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run lint && npm run typecheck && npm run format:check
      - name: Test with the bundled browser, as on a fresh machine
        if: runner.os == 'Linux'
        run: LANG=C.UTF-8 SEGYSMITH_TEST_BROWSER=bundled npm test
      - if: runner.os != 'Linux'
        run: npm test
      - name: Test the desktop window
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 && xvfb-run -a -s '-screen 0 1600x1000x24' npm test -- --project=desktop
      - name: Test the desktop window
        if: runner.os != 'Linux'
        run: npm test -- --project=desktop
      - run: npm run package -- -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: segysmith-${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
