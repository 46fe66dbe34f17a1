<#
.SYNOPSIS
Runs Pester on the built module. `build.ps1 Test` runs all; after `build.ps1 Build`, this runs some.

.EXAMPLE
pwsh tests/Pester/Invoke-Tests.ps1 -Topic Help
#>
param(
    [string] $Topic = '*',

    # Where to write the numbers of passed, failed and skipped tests. Without it, a failure sets the exit code.
    [string] $CountsPath
)

Import-Module "$PSScriptRoot/../../build/Build.psm1"
Import-Module (Get-PesterManifest)
Import-Module "$PSScriptRoot/../../artifacts/FairAlloc/FairAlloc.psd1" -Global

# Tests meet the cmdlets as a user's shell does.
$global:ErrorActionPreference = 'Continue'
$global:ProgressPreference = 'SilentlyContinue'
$run = Invoke-Pester -Path (Get-ChildItem -LiteralPath $PSScriptRoot -Filter "$Topic.Tests.ps1").FullName -PassThru
$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount + [int] ($run.TotalCount -eq 0)
if (-not $CountsPath) {
    exit [int] ($failed -gt 0)
}

@{ Passed = $run.PassedCount; Failed = $failed; Skipped = $run.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
