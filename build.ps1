#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, packages and installs FairAlloc. It needs the .NET SDK.

.PARAMETER Task
Build        lays the module out in artifacts/FairAlloc.
Test         runs lint, xunit and Pester.
TestWindows  runs the package for Windows under Wine, which it installs on Debian.
TestAll      runs both, with one total.
Demo         runs a round from examples/.
Bench        times the module, and four solvers beside it, on seeded rounds.
Experiments  repeats the paper's experiments.
Package      writes a .nupkg for every platform to artifacts/package.
Install      installs the module for the current user.
Surface      records today's public surface in tests/Surface, after an addition to it. It never writes released.txt.

.PARAMETER Platform
For Package: writes a smaller package, for this platform alone, to artifacts/package-<platform>.

.PARAMETER DataPath
For Bench: the folder of real rounds.

.PARAMETER Filter
For Bench: only the rows whose 'table: job: round' matches this regular expression.

.PARAMETER Run
For Bench: whose missing runs to make. None only prints the tables from what is stored.

.PARAMETER AllPeers
For Bench: runs every peer on every seed, and not just the one that was best on the first.

.PARAMETER Force
For Bench: repeats the chosen runs, though their results are stored.

.EXAMPLE
dotnet tool exec PowerShell build.ps1 Demo
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)]
    [ValidateSet(
        'Build', 'Test', 'TestWindows', 'TestAll', 'Demo', 'Bench', 'Experiments', 'Package', 'Install', 'Surface'
    )]
    [string] $Task = 'Build',

    [ValidateSet('win-x64', 'linux-x64', 'linux-arm64', 'osx-x64', 'osx-arm64')]
    [string] $Platform,

    [string] $DataPath,
    [string] $Filter,
    [ValidateSet('All', 'FairAlloc', 'Peers', 'None')] [string] $Run,
    [switch] $AllPeers,
    [switch] $Force
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/build/Build.psm1" -Force

$benchOptions = [hashtable] $PSBoundParameters
$benchOptions.Remove('Task')

if ($Platform -and $Task -ne 'Package') {
    throw '-Platform is for the task Package. The other tasks work for this machine.'
}
if ($Task -like 'Test*') {
    exit (Invoke-AllTests ($Task -eq 'TestAll' ? ('Test', 'TestWindows') : $Task))
}

Build-Module
switch ($Task) {
    'Build' { Write-Host "Built $(Join-Path $PSScriptRoot artifacts FairAlloc)" }
    'Demo' { Invoke-WithModule 'build/Show-Demo.ps1' }
    'Bench' { Invoke-WithModule 'bench/Invoke-Bench.ps1' $benchOptions }
    'Experiments' { Invoke-WithModule 'experiments/Invoke-Experiments.ps1' }
    'Package' { Write-Host "Wrote $(New-Package $Platform.ToLowerInvariant())" }
    'Install' { Write-Host "Installed FairAlloc in $(Install-BuiltModule)" }
    'Surface' { Invoke-WithModule 'tests/Surface/Write-Surface.ps1' }
}
