name: Build and test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  firmware:
    name: Firmware.sln, with nanoFramework's project system
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ secrets.GITHUB_TOKEN }}
      - uses: microsoft/setup-msbuild@v2
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v2
      - run: nuget restore Firmware.sln
      - run: msbuild Firmware.sln -property:Configuration=Release
      - run: dotnet tool install -g nanoclr
      - name: Run Firmware.Tests on nanoCLR
        run: |
          $vstest = vswhere -latest -find '**\TestPlatform\vstest.console.exe' | Select-Object -First 1
          $adapter = Resolve-Path packages\nanoFramework.TestFramework.*\lib\net48
          & $vstest Firmware.Tests\bin\Release\NFUnitTest.dll /Settings:Firmware.Tests\nano.runsettings "/TestAdapterPath:$adapter" /InIsolation
      - uses: actions/upload-artifact@v4
        with:
          name: image
          path: Firmware/bin/Release/CellBalancer.Firmware.bin
          if-no-files-found: error

  bench:
    name: .ci/run
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet tool install -g nanoclr
      - run: .ci/run
