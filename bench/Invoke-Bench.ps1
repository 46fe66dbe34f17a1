<#
.SYNOPSIS
Runs whatever is missing of the rows in Cases.psd1, and prints the tables of docs/performance.md from what is stored.
build.ps1 describes the parameters that it passes on.

.PARAMETER CasePath
Other rows than those of Cases.psd1.

.PARAMETER OutputPath
Where the rounds and the results are kept.
#>
param(
    [string] $Filter,
    [string] $DataPath,
    [ValidateSet('All', 'FairAlloc', 'Peers', 'None')] [string] $Run = 'All',
    [switch] $AllPeers,
    [switch] $Force,
    [string] $CasePath = "$PSScriptRoot/Cases.psd1",
    [string] $OutputPath = "$PSScriptRoot/../artifacts/bench"
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../build/Build.psm1" -Function Get-ShellCommand, Invoke-Dotnet
foreach ($step in Get-ChildItem -LiteralPath "$PSScriptRoot/steps" -Filter *.ps1) {
    . $step.FullName
}

$Plan = Import-PowerShellDataFile -LiteralPath $CasePath
$Work = (New-Item -ItemType Directory -Force $OutputPath).FullName
$Peers = 'SCIP', 'CBC', 'HiGHS', 'CP-SAT'
$Kit = [IO.Path]::GetFullPath("$PSScriptRoot/../artifacts/bench/kit/FairAlloc.Bench.dll")

Invoke-Dotnet 'build', "$PSScriptRoot/Kit", '-c', 'Release', '-o', (Split-Path $Kit), '-v', 'quiet', '-nologo',
    '-p:RunAnalyzers=false'
$null = [Reflection.Assembly]::LoadFrom($Kit)

$rows = @(Get-Row $Filter)
if (-not $rows) {
    throw "No row matches '$Filter'. The rows are in $CasePath, and those of real rounds need -DataPath."
}

if ($Run -in 'All', 'FairAlloc') {
    $rows.ForEach({ Invoke-FairAllocRun $_ -Force:$Force })
}
if ($Run -in 'All', 'Peers') {
    Invoke-PeerRun $rows.Where({ $_.HasPeers }) -AllPeers:$AllPeers -Force:$Force
}

Format-Result $rows | Tee-Object -LiteralPath "$Work/tables.md"
Assert-Result $rows
