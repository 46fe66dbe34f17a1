<#
.SYNOPSIS
Draws the plots of docs/experiments.md from the measured rows.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [object[]] $Small,
    [Parameter(Mandatory)] [object[]] $Large,
    [Parameter(Mandatory)] [object[]] $Domains
)

Set-StrictMode -Version Latest
$measures = 'EnviousAgents', 'TotalEnvy'

function Select-Line([object[]] $Rows, [string] $Series, [string] $X, [object] $Y) {
    $Rows | Select-Object @{ n = 'Series'; e = { $Series } }, @{ n = 'X'; e = $X }, @{ n = 'Y'; e = $Y }
}

function New-Panel([string] $Title, [string] $XLabel, [string] $YLabel, [object[]] $Points) {
    @{ Title = $Title; XLabel = $XLabel; YLabel = $YLabel; Points = $Points }
}

function Write-Chart([string] $Name, [hashtable[]] $Panels) {
    & "$PSScriptRoot/Write-LineChart.ps1" -Path "$Folder/$Name.svg" -Panel $Panels
}

function Get-MovePanel([object[]] $Rows, [switch] $WithLeast) {
    foreach ($measure in $measures) {
        $own = $Rows.Where({ $_.Measure -eq $measure })
        $envy, $loss = @(), @()
        foreach ($start in $own.Start | Select-Object -Unique) {
            $envy += Select-Line $own.Where({ $_.Start -eq $start }) "$start start" MaxMoves Envy
            $loss += Select-Line $own.Where({ $_.Start -eq $start }) "$start start" MaxMoves LossPercent
        }
        if ($WithLeast) {
            $envy += Select-Line $own 'Least envy of any allocation' MaxMoves LeastEnvy
        }
        New-Panel "Lowering $measure" 'Moves allowed' "Mean $measure" $envy
        New-Panel "The price of lowering $measure" 'Moves allowed' "Start's welfare lost (%)" $loss
    }
}

Write-Chart six-agents (Get-MovePanel $Small.Where({ $_.Houses -eq 11 }))
Write-Chart two-hundred-agents (Get-MovePanel $Large -WithLeast)

Write-Chart houses $(foreach ($measure in $measures) {
        $own = $Small.Where({ $_.Measure -eq $measure -and $_.Start -eq 'Utilitarian' })
        $envy, $loss = @(), @()
        foreach ($moves in 1, 3, 4, 6) {
            $envy += Select-Line $own.Where({ $_.MaxMoves -eq $moves }) "q = $moves" Houses Envy
            $loss += Select-Line $own.Where({ $_.MaxMoves -eq $moves }) "q = $moves" Houses LossPercent
        }
        $unmoved = $own.Where({ $_.MaxMoves -eq 0 })
        $envy += Select-Line $unmoved 'Least envy, most welfare' Houses LeastEnvy
        $loss += Select-Line $unmoved 'Least envy, most welfare' Houses { 100 * (1 - $_.LeastEnvyWelfare / $_.BestWelfare) }
        New-Panel "$measure after q moves" 'Houses' "Mean $measure" $envy
        New-Panel "The price of lowering $measure" 'Houses' 'Welfare lost (%)' $loss
    })

Write-Chart domains $(foreach ($kind in 'SinglePeaked', 'SingleDipped') {
        $own = $Domains.Where({ $_.Kind -eq $kind })
        New-Panel ($kind -replace 'Peaked', '-peaked' -replace 'Dipped', '-dipped') 'Houses' 'Welfare lost (%)' @(
            Select-Line $own 'Algorithms 2 and 3' Houses LossPercent
            Select-Line $own 'Least envy, most welfare' Houses LeastLossPercent
        )
    })
