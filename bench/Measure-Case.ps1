# Times one job on some rounds, in a shell of its own so that the peak memory is that job's. It prints JSON.
param(
    [Parameter(Mandatory)] [string] $Module,
    [Parameter(Mandatory)] [string] $Job,
    [Parameter(Mandatory)] [string] $Measure,
    [int] $Moves,
    [double] $Limit,
    [Parameter(Mandatory)] [string] $WarmUp,
    [Parameter(ValueFromRemainingArguments)] [string[]] $Folders
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module $Module

function Measure-Job([string] $Folder, [double] $Seconds) {
    $round = Import-AllocationInstance "$Folder/prefs.csv" -HousePath "$Folder/houses.csv"
    if ($Job -in 'refine', 'evaluate') {
        $start = Find-WelfareAllocation $round
        Export-Allocation $start "$Folder/start.csv"
        $rows = $Job -eq 'evaluate' ? (Import-Allocation "$Folder/start.csv" -Instance $round) : $null
    }

    [GC]::Collect()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $result = switch ($Job) {
        'fair' { Find-FairAllocation $round -Measure $Measure -TimeLimitSeconds $Seconds }
        'solve' { Find-MinimumEnvyAllocation $round -Measure $Measure -TimeLimitSeconds $Seconds }
        'refine' { Invoke-AllocationRefinement $start -MaxMoves $Moves -Measure $Measure -TimeLimitSeconds $Seconds }
        'evaluate' { $null = Get-EnvyReport $rows -PerAgent; $rows }
        default { Find-WelfareAllocation $round -TimeLimitSeconds $Seconds }
    }
    $clock.Stop()

    Export-Allocation $result "$Folder/result.csv"
    [pscustomobject] @{
        Folder = $Folder
        Seconds = $clock.Elapsed.TotalSeconds
        Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
        Status = "$($result.Status)"
        Bound = $result.LowerBound
        Figures = $result | Select-Object Placed, EnviousAgents, TotalEnvy, MaxEnvy, Welfare
    }
}

foreach ($repeat in 1..5) {
    $null = Measure-Job $WarmUp 1
    Start-Sleep -Milliseconds 200
}

ConvertTo-Json -Compress -InputObject @($Folders.ForEach({ Measure-Job $_ $Limit }))
