# Runs Pester under Wine, on the unpacked package for Windows. `build.ps1 TestWindows` calls it once for each machine.
param(
    [string] $Pester,
    [string] $WineFolder,
    [string] $CountsPath,

    # What is wrong with this Windows, if anything.
    [ValidateSet('sound', 'old-runtime', 'no-runtime', 'damaged')]
    [string] $Machine,

    # Such as Windows/Jobs,Pester/Formats.
    [string] $Topics
)

$ErrorActionPreference = 'Stop'
Import-Module $Pester
Import-Module "$WineFolder/Modules/FairAlloc" -Global

$ErrorActionPreference = 'Continue'
$global:ProgressPreference = 'SilentlyContinue'
$env:FAIRALLOC_MACHINE = $Machine
$env:FAIRALLOC_ANSWERS = "$WineFolder/answers.json"
$configuration = New-PesterConfiguration -Hashtable @{
    Run          = @{ Path = $Topics.Split(',').ForEach({ "$PSScriptRoot/../$_.Tests.ps1" }); PassThru = $true }
    Filter       = @{ ExcludeTag = 'Unix' }
    TestRegistry = @{ Enabled = $false }
}
$run = Invoke-Pester -Configuration $configuration
$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount + [int] ($run.TotalCount -eq 0)
@{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } |
    ConvertTo-Json | Set-Content -LiteralPath $CountsPath
