#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests, packages and installs FairAlloc. It needs the .NET SDK.

.PARAMETER Task
Build        lays the module out in artifacts/FairAlloc.
Test         runs lint, xunit and Pester.
Demo         runs a round from examples/.
Bench        times the module on seeded instances.
Experiments  repeats the paper's experiments.
Package      writes a .nupkg for every platform to artifacts/package.
Install      installs the module for the current user.

.PARAMETER Baseline
For Bench: the program to compare with.

.PARAMETER Generator
For Bench: the program that writes the instances.

.PARAMETER DataPath
For Bench: the folder of real rounds.

.PARAMETER Filter
For Bench: runs only the rows that match this text.

.EXAMPLE
dotnet tool exec PowerShell build.ps1 Demo
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Test', 'Demo', 'Bench', 'Experiments', 'Package', 'Install')]
    [string] $Task = 'Build',

    [string] $Baseline,
    [string] $Generator,
    [string] $DataPath,
    [string] $Filter
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/build/Build.psm1" -Force

$benchOptions = [hashtable] $PSBoundParameters
$benchOptions.Remove('Task')

$manifest = Build-Module
if ($Task -in 'Demo', 'Bench', 'Experiments') {
    Import-Module $manifest
}

switch ($Task) {
    'Build' { Write-Host "Built $manifest" }
    'Test' { Invoke-AllTests }
    'Demo' { & "$PSScriptRoot/build/Show-Demo.ps1" }
    'Bench' { & "$PSScriptRoot/bench/Invoke-Bench.ps1" @benchOptions }
    'Experiments' { & "$PSScriptRoot/experiments/Invoke-Experiments.ps1" }
    'Package' { Write-Host "Wrote $(New-Package)" }
    'Install' { Write-Host "Installed in $(Install-BuiltModule)" }
}
