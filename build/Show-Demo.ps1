# A round from examples/, with each command shown before its result.
$ErrorActionPreference = 'Stop'
Set-Location -LiteralPath "$PSScriptRoot/../examples"

$steps = @(
    { $round = Import-AllocationInstance choices.csv -HousePath rooms.csv }
    { $fair = $round | Find-FairAllocation }
    { $fair }
    { $fair | Get-EnvyReport }
    { $fair | Get-Assignment -Explain | Select-Object -First 5 }
    { $leastEnvy = $round | Find-MinimumEnvyAllocation }
    { $fair, $leastEnvy | Format-Table Placed, EnviousAgents, Welfare, IsParetoOptimal }
    { $announced = Import-Allocation announced.csv -Instance $round }
    { $announced | Get-EnvyTradeoff -MaxMoves 5 }
    { $announced | Invoke-AllocationRefinement -MaxMoves 5 | Compare-Allocation $announced }
    { $fair | Export-AllocationReport ../artifacts/demo-report.html -Title 'Room draw' }
)
foreach ($step in $steps) {
    Write-Host "PS>$step" -ForegroundColor Cyan
    . $step | Out-Host
}

Write-Host "`nOpen $(Resolve-Path ../artifacts/demo-report.html) in a browser."
