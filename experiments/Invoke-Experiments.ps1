<#
.SYNOPSIS
Repeats the experiments of "Fair Societies" with the imported module, and writes the tables and plots of docs/experiments.md.

.PARAMETER Scale
The share of the rounds to run, and of the moves at 200 agents, for a quick look. Give another -OutputPath with it.
#>
[CmdletBinding()]
param(
    [string] $OutputPath = "$PSScriptRoot/../docs/experiments",
    [ValidateRange(0.0, 1.0)] [double] $Scale = 1
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

# Least envy leaves wanted houses empty in thousands of these rounds; that price is what is being measured.
$WarningPreference = 'SilentlyContinue'
$folder = (New-Item -ItemType Directory -Path $OutputPath -Force).FullName

function Get-Count([int] $Full) {
    [Math]::Max(1, [int] ($Full * $Scale))
}

function Invoke-Part([string] $Name, [scriptblock] $Part) {
    Write-Host "Measuring $Name ... " -NoNewline
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $rows = & $Part

    # Export-Csv would write decimal commas in some cultures; PowerShell's own conversion to text does not.
    $lines = @($rows[0].PSObject.Properties.Name -join ',') + $rows.ForEach({ $_.PSObject.Properties.Value.ForEach({ "$_" }) -join ',' })
    Set-Content -LiteralPath "$folder/$Name.csv" -Value (($lines -join "`n") + "`n") -NoNewline
    Write-Host "$([int] $clock.Elapsed.TotalSeconds) s"
    $rows
}

$small = Invoke-Part six-agents {
    foreach ($houses in 6..11) {
        & "$PSScriptRoot/Measure-Refinement.ps1" -Round @{ Agents = 6; Houses = $houses } -Instances (Get-Count 100) -MaxMoves 6 -CheckedMoves 3
    }
}
$large = Invoke-Part two-hundred-agents {
    $round = @{ Agents = 200; Houses = 240; ListLength = 5 }
    & "$PSScriptRoot/Measure-Refinement.ps1" -Round $round -Instances (Get-Count 10) -MaxMoves (Get-Count 60) -Start Utilitarian
}
$domains = Invoke-Part domains {
    foreach ($kind in 'SinglePeaked', 'SingleDipped') {
        foreach ($houses in 10..25) {
            & "$PSScriptRoot/Measure-Domain.ps1" -Kind $kind -Houses $houses -Instances (Get-Count 1000)
        }
    }
}

& "$PSScriptRoot/Write-Plots.ps1" -Folder $folder -Small $small -Large $large -Domains $domains
Write-Host "Wrote the tables and plots to $folder"
