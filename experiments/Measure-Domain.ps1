<#
.SYNOPSIS
Gives one row of means: the welfare that least envy costs in random single-peaked or single-dipped rounds of 10 agents.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [ValidateSet('SinglePeaked', 'SingleDipped')] [string] $Kind,
    [Parameter(Mandatory)] [int] $Houses,
    [Parameter(Mandatory)] [int] $Instances
)

Set-StrictMode -Version Latest
$rounds = foreach ($seed in 1..$Instances) {
    New-RandomAllocationInstance -Agents 10 -Houses $Houses -Kind $Kind -ByDistance -MaxScore 100 -Seed (10000 * $Houses + $seed)
}
$best = @($rounds | Find-WelfareAllocation)
$byRule = @($rounds | & "Find-${Kind}Allocation")
$tieBroken = @($rounds | Find-MinimumEnvyAllocation)
if ($byRule.Method -ne $Kind -or ($best + $tieBroken).Status -ne 'Optimal') {
    throw "A $Kind round with $Houses houses was not settled by the paper's algorithm, or not proven in time."
}

function Get-Mean([double[]] $Values) {
    [Math]::Round([Linq.Enumerable]::Average($Values), 3)
}

function Get-LossPercent([object[]] $Allocations) {
    [Math]::Round(100 * (1 - (Get-Mean $Allocations.Welfare) / (Get-Mean $best.Welfare)), 3)
}

[pscustomobject] @{
    Kind                 = $Kind
    Houses               = $Houses
    BestWelfare          = Get-Mean $best.Welfare
    Welfare              = Get-Mean $byRule.Welfare
    LossPercent          = Get-LossPercent $byRule
    LeastLossPercent     = Get-LossPercent $tieBroken
    UtilitarianEnvious   = Get-Mean $best.EnviousAgents
    EnviousAgents        = Get-Mean $byRule.EnviousAgents
    ParetoOptimalPercent = Get-Mean $byRule.IsParetoOptimal.ForEach({ $_ ? 100 : 0 })
}
