# Times one job on the trials of a row, after reading and in a warm shell. The shell's peak memory is the row's.
param(
    [Parameter(Mandatory)] [string] $Module,
    [Parameter(Mandatory)] [string] $WarmUp,
    [Parameter(ValueFromRemainingArguments)] [string[]] $Folders
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module $Module
. "$PSScriptRoot/Report.ps1"

function Import-Round([psobject] $Job, [string] $Folder) {
    $roster = $Job.UsesRoster ? @{ AgentPath = "$Folder/people.csv" } : @{}
    $round = Import-AllocationInstance "$Folder/prefs.csv" -HousePath "$Folder/houses.csv" @roster
    $rules = @(
        if ($Job.Admit) { @{ Admit = $Job.Admit } }
        if ($Job.Together) { @{ Together = $Job.Together } }
        if ($Job.Separate) { @{ Separate = $Job.Separate } }
        if ($Job.Mix) { @{ Mix = $Job.Mix; AtMost = $Job.AtMost } }
        if ($Job.Priority) { @{ Priority = $Job.Priority; First = 'Highest' } }
        if ($Job.PriorityTable) { @{ PriorityPath = "$Folder/priorities.csv" } }
    )
    foreach ($rule in $rules) {
        $round = $round | Add-AllocationRule @rule
    }
    $round
}

function Measure-Trial([string] $Folder) {
    $job = Get-Content -LiteralPath "$Folder/job.json" -Raw | ConvertFrom-Json
    $round = Import-Round $job (Join-Path $Folder $job.Round)
    $start = $job.Kind -in 'Refine', 'EnvyReport' ? (Import-Allocation "$Folder/start.csv" $round) : $null
    $options = @{ Seed = $job.Seed; TimeLimitSeconds = $job.Limit; WarningVariable = 'warnings' }
    $warnings = @()

    [GC]::Collect()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $result = switch ($job.Kind) {
        'Fair' { Find-FairAllocation $round @options }
        'LeastEnvy' { Find-MinimumEnvyAllocation $round -Measure $job.Measure -NoWaste:$job.NoWaste @options }
        'Refine' { Invoke-AllocationRefinement $start -Measure $job.Measure -MaxMoves $job.MaxMoves @options }
        'Welfare' { Find-WelfareAllocation $round @options }
        'Stable' { Find-StableAllocation $round @options }
        'DeferredAcceptance' { Find-StableAllocation $round -Method DeferredAcceptance @options }
        'EnvyReport' { $null = Get-EnvyReport $start -PerAgent; $start }
    }
    Write-Report $Folder $clock.Elapsed.TotalSeconds $result $warnings
}

foreach ($repeat in 1..4) {
    Measure-Trial $WarmUp

    # .NET recompiles busy code in the background, after a pause.
    Start-Sleep -Milliseconds 150
}

foreach ($folder in $Folders) {
    Measure-Trial $folder

    # So that the last round is not held while the next is read.
    [GC]::Collect()
}
