# Every push is tested. A tag like v1.0.0 also gives a draft release with an installer for each system, and the npm tarball.
name: Test and release

on: [push, pull_request]

jobs:
  test:
    # Its packages have the names, and the Python, that .ci/run installs.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: bash .ci/run

  windows:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm run test:systems -- tests/windows

  build:
    needs: [test, windows]
    if: startsWith(github.ref, 'refs/tags/v')
    strategy:
      matrix:
        # Each Mac builds for its own architecture, since npm installs the native modules for that one.
        os: [ubuntu-22.04, windows-latest, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    env:
      JME_STUDIO_FALLBACK_ELECTRON: '0'
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm run dist

      - name: Install on Linux, open the sample and convert it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./dist/*.deb
          xvfb-run -a npx tsx tests/install/tryInstalled.ts /opt/jme-studio/jme-asset-studio
          npm pack --pack-destination dist
      - name: Install on Windows, open the sample and convert it
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item dist/jme-studio-*.exe) '/S /currentuser /D=C:\Studio' -Wait
          $env:Path += ';' + [Environment]::GetEnvironmentVariable('Path', 'User')
          npx tsx tests/install/tryInstalled.ts C:\Studio\jme-asset-studio.exe
      - name: Install on macOS, open the sample and convert it
        if: runner.os == 'macOS'
        run: |
          sudo installer -pkg dist/*.pkg -target /
          npx tsx tests/install/tryInstalled.ts '/Applications/jME Asset Studio.app/Contents/MacOS/jME Asset Studio'

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: |
            dist/jme-studio-*
            !dist/*.blockmap

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: dist, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
