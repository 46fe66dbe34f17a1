# The steps of build.ps1, a file each.
Set-StrictMode -Version 3
$ErrorActionPreference = 'Stop'

$Root = Split-Path $PSScriptRoot
$Artifacts = Join-Path $Root 'artifacts'
$ModuleFolder = Join-Path $Artifacts 'FairAlloc'
$Binaries = Join-Path $Root 'src/FairAlloc.PowerShell/bin/Release/net8.0'

foreach ($step in Get-ChildItem -LiteralPath "$PSScriptRoot/steps" -Filter *.ps1) {
    . $step.FullName
}
