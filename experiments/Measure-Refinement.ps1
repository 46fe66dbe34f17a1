<#
.SYNOPSIS
Refines the welfare-maximising allocations of random scored rounds, and gives a row of means for each start, measure and budget.
#>
[CmdletBinding()]
param(
    # Parameters of New-RandomAllocationInstance.
    [Parameter(Mandatory)] [hashtable] $Round,
    [Parameter(Mandatory)] [int] $Instances,
    [Parameter(Mandatory)] [int] $MaxMoves,
    [string[]] $Start = ('Utilitarian', 'Nash', 'Egalitarian'),
    [string[]] $Measure = ('EnviousAgents', 'TotalEnvy'),

    # At this budget the paper's own algorithm is run too, and must agree.
    [int] $CheckedMoves
)

Set-StrictMode -Version Latest
$columns = 'Envy', 'Welfare', 'LeastEnvy', 'LeastEnvyWelfare', 'BestWelfare'
$sums = [ordered] @{}
foreach ($seed in 1..$Instances) {
    $instance = New-RandomAllocationInstance @Round -Kind Scored -Seed (1000 * $Round.Houses + $seed)
    $bestWelfare = ($instance | Find-WelfareAllocation).Welfare
    foreach ($name in $Measure) {
        $fairest = $instance | Find-MinimumEnvyAllocation -Measure $name
        foreach ($objective in $Start) {
            $given = $instance | Find-WelfareAllocation -Objective $objective
            $curve = @($given | Get-EnvyTradeoff -MaxMoves $MaxMoves -Measure $name -TimeLimitSeconds 600)
            if (@($fairest; $given; $curve.Allocation).Status -ne 'Optimal') {
                throw "An allocation of round $seed with $($Round.Houses) houses was not proven best in time."
            }
            if ($CheckedMoves -and $objective -eq $Start[0]) {
                $own, $row = ($given | Invoke-AllocationRefinement -MaxMoves $CheckedMoves -Measure $name -Method Derandomized), $curve[$CheckedMoves]
                if ($own.$name -ne $row.Envy -or $own.Welfare -ne $row.Welfare) {
                    throw "Algorithm 1 and the default method disagree on round $seed with $($Round.Houses) houses."
                }
            }

            foreach ($row in $curve) {
                $sum = $sums["$name $objective $($row.MaxMoves)"] ??= [decimal[]]::new($columns.Count)
                $values = $row.Envy, $row.Welfare, $fairest.$name, $fairest.Welfare, $bestWelfare
                for ($k = 0; $k -lt $values.Count; $k++) {
                    $sum[$k] += $values[$k]
                }
            }
        }
    }
}

foreach ($key in $sums.Keys) {
    $name, $objective, $budget = -split $key
    $row = [ordered] @{ Agents = $Round.Agents; Houses = $Round.Houses; Measure = $name; Start = $objective; MaxMoves = [int] $budget }
    for ($k = 0; $k -lt $columns.Count; $k++) {
        $row[$columns[$k]] = [Math]::Round($sums[$key][$k] / $Instances, 3)
    }
    $row.LossPercent = [Math]::Round(100 * (1 - $row.Welfare / ($sums["$name $objective 0"][1] / $Instances)), 3)
    [pscustomobject] $row
}
