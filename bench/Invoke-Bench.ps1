<#
.SYNOPSIS
Times the built module on the cases in Cases.psd1, checks every answer, and compares with a baseline. See docs/performance.md.
#>
param(
    [string] $Baseline,
    [string] $Generator,
    [string] $DataPath,
    [string] $Filter
)

$ErrorActionPreference = 'Stop'
$plan = Import-PowerShellDataFile "$PSScriptRoot/Cases.psd1"
$work = [IO.Path]::GetFullPath("$PSScriptRoot/../artifacts/bench")
$module = Join-Path (Get-Module FairAlloc).ModuleBase FairAlloc.psd1
$shell = [Environment]::ProcessPath
$shellArguments = @(if ([IO.Path]::GetFileNameWithoutExtension($shell) -eq 'dotnet') { "$PSHOME/pwsh.dll" }) + '-NoProfile', '-NonInteractive'
$written = @{}

function Get-RoundFolder([string] $Round) {
    $real = $plan.RealRounds[$Round]
    foreach ($seed in $real ? 1 : 1..3) {
        $folder = Join-Path $work "$Round $seed".Replace(' ', '-')
        if (-not $written[$folder]) {
            $written[$folder] = [IO.Directory]::CreateDirectory($folder)
            $family, $agents, $houses = -split $Round
            if ($real) { Write-RealRound $real $folder }
            elseif ($Generator) { Invoke-Program $Generator $family, $agents, $houses, $folder, '--seed', $seed }
            else { [FairAlloc.Bench.Generator]::Write($family, $agents, $houses, $seed, $folder) }
        }
        $folder
    }
}

function Write-RealRound([hashtable] $Source, [string] $Folder) {
    $options = $Source.Clone()
    foreach ($name in 'Path', 'HousePath' | Where-Object { $Source[$_] }) { $options[$name] = Join-Path $DataPath $Source[$name] }
    $round = Import-AllocationInstance @options
    $round.Preferences | Select-Object Agent, House, ($round.IsScored ? 'Score' : 'Rank') | Export-Csv "$Folder/prefs.csv" -UseQuotes Never
    $round.HouseTable | Select-Object House, Capacity | Export-Csv "$Folder/houses.csv" -UseQuotes Never
}

function Invoke-Program([string] $Program, [object[]] $Arguments) {
    & $Program @Arguments
    if ($LASTEXITCODE) { throw "$Program $Arguments failed." }
}

function Assert-Answer([hashtable] $Case, [psobject] $Run) {
    $figures = [FairAlloc.Bench.Referee]::new($Run.Folder).Score("$($Run.Folder)/result.csv")
    foreach ($name in $figures.Keys | Where-Object { $figures[$_] -ne $Run.Figures.$_ }) {
        throw "$($Run.Folder): $name is $($figures[$name]), not $($Run.Figures.$name)."
    }
    if ($Case.Job -eq 'refine' -and [FairAlloc.Bench.Referee]::Moves("$($Run.Folder)/start.csv", "$($Run.Folder)/result.csv") -gt $Case.Moves) {
        throw "$($Run.Folder): too many moves."
    }
}

function Invoke-Baseline([hashtable] $Case, [psobject] $Run, [string] $Measure, [string] $Figure) {
    $arguments = $Case.Job, "$($Run.Folder)/prefs.csv", '--houses', "$($Run.Folder)/houses.csv", '--measure', $Measure, '--seconds', $Case.Baseline
    if ($Case.Job -eq 'refine') { $arguments += '--allocation', "$($Run.Folder)/start.csv", '--max-moves', $Case.Moves }
    $theirs = Invoke-Program $Baseline $arguments | ConvertFrom-Json
    $lead = ($theirs.$Figure - $Run.Figures.$Figure) * ($Figure -eq 'Welfare' ? -1 : 1)
    if (($Run.Status -eq 'Optimal' -and $lead -lt 0) -or ($theirs.proven -and $lead -gt 0) -or ($Case.Job -ne 'refine' -and $theirs.Placed -ne $Run.Figures.Placed)) {
        throw "$($Run.Folder): $Figure is $($Run.Figures.$Figure) here and $($theirs.$Figure) in the baseline, against a proof."
    }
    $theirs
}

function Get-GeometricMean([double[]] $Numbers) {
    [Math]::Exp(($Numbers.ForEach({ [Math]::Log($_) }) | Measure-Object -Average).Average)
}

function Measure-Round([hashtable] $Case, [string] $Round) {
    $measure = $Case.Measure ?? 'EnviousAgents'
    $figure = $Case.Job -eq 'welfare' ? 'Welfare' : $measure
    $warmUp = $Round -like 'school *' ? 'school 150 10' : 'rooms 150 200'
    $options = '-Module', $module, '-Job', $Case.Job, '-Measure', $measure, '-Moves', ($Case.Moves ?? 0), '-Limit', ($Case.Limit ?? 60), '-WarmUp', (Get-RoundFolder $warmUp)[0]
    $runs = @(Invoke-Program $shell ($shellArguments + '-File', "$PSScriptRoot/Measure-Case.ps1" + $options + (Get-RoundFolder $Round)) | ConvertFrom-Json)
    $runs.ForEach({ Assert-Answer $Case $_ })
    $seconds = Get-GeometricMean $runs.Seconds
    $comparison = ''
    if ($Baseline -and $Case.Baseline) {
        $theirs = @($runs.ForEach({ Invoke-Baseline $Case $_ $measure $figure }))
        $ratios = (0..($runs.Count - 1)).ForEach({ $theirs[$_].seconds / $runs[$_].Seconds })
        $comparison = 'baseline {0:0.000} s{1}, ratio {2:0.0}, least {3:0.0}' -f (Get-GeometricMean $theirs.seconds), ($theirs.proven -contains $false ? ' (no proof)' : ''), (Get-GeometricMean $ratios), ($ratios | Measure-Object -Minimum).Minimum
    }

    $bounds = $Case.Job -in 'fair', 'solve', 'refine' ? $runs.Bound -join '/' : '-'
    '{0,-20}{1,-21}{2,8:0.000} s {3,5:0} MB  value {4}, bound {5}, {6} of {7} proven. {8}' -f $Case.Name, $Round, $seconds, $runs[-1].Megabytes, ($runs.Figures.$figure -join '/'), $bounds, $runs.Where({ $_.Status -eq 'Optimal' }).Count, $runs.Count, $comparison
}

function Measure-StartUp {
    $folder = Get-RoundFolder ($DataPath ? 'Glasgow 7' : 'rooms 50 150') | Select-Object -First 1
    $env:BenchModule, $env:BenchRound = $module, $folder
    $medians = '1', 'Import-Module $env:BenchModule; $null = Import-AllocationInstance "$env:BenchRound/prefs.csv" | Find-MinimumEnvyAllocation 3>$null' | ForEach-Object {
        $command = $_
        ((1..11).ForEach({ (Measure-Command { Invoke-Program $shell ($shellArguments + '-Command', $command) }).TotalSeconds }) | Sort-Object)[5]
    }
    'Start-up            a bare shell takes {0:0.000} s; importing, reading and solving add {1:0.000} s, {2:0.0} times as much' -f $medians[0], ($medians[1] - $medians[0]), ($medians[1] / $medians[0] - 1)
}

function Measure-Reading {
    $folder = [IO.Directory]::CreateDirectory("$work/million-rows").FullName
    [FairAlloc.Bench.Generator]::Write('rooms', 200000, 240000, 1, $folder)
    $env:BenchModule, $env:BenchRound = $module, $folder
    foreach ($reader in 'Import-AllocationInstance', 'Import-Csv') {
        $command = 'Import-Module $env:BenchModule; (Measure-Command { $rows = ' + $reader + ' "$env:BenchRound/prefs.csv" }).TotalSeconds; (Get-Process -Id $PID).PeakWorkingSet64 / 1MB'
        $seconds, $megabytes = Invoke-Program $shell ($shellArguments + '-Command', $command)
        'Reading             a million rows by {0}: {1:0.0} s, {2:0} MB' -f $reader, [double] $seconds, [double] $megabytes
    }
}

function Measure-Workbook {
    $folder = Get-RoundFolder 'rooms 100000 120000' | Select-Object -First 1
    $env:BenchModule, $env:BenchRound = $module, $folder
    $command = {
        Import-Module $env:BenchModule
        $WarningPreference = $ProgressPreference = 'SilentlyContinue'
        $round = Import-AllocationInstance "$env:BenchRound/prefs.csv" -HousePath "$env:BenchRound/houses.csv"
        $result = Find-WelfareAllocation $round
        (Measure-Command { Export-Allocation $result "$env:BenchRound/result.xlsx" }).TotalSeconds
        (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
        @(Compare-Allocation $result (Import-Allocation "$env:BenchRound/result.xlsx" $round -ErrorAction Stop)).Count
    }
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($command))
    $seconds, $megabytes, $differences = Invoke-Program $shell ($shellArguments + '-OutputFormat', 'Text', '-EncodedCommand', $encoded)
    if ($differences -ne '0') { throw "$folder/result.xlsx does not read back." }
    'Workbook            100,000 people in 120,000 rooms: {0:0.0} s, {1:0} MB' -f [double] $seconds, [double] $megabytes
}

$null = Invoke-Program dotnet 'build', "$PSScriptRoot/Kit", '-c', 'Release', '-o', "$work/kit", '-v', 'quiet', '-p:RunAnalyzers=false'
Add-Type -Path "$work/kit/FairAlloc.Bench.dll"
foreach ($case in $plan.Cases) {
    foreach ($round in $case.Rounds | Where-Object { "$($case.Name) $_" -match $Filter -and ($DataPath -or -not $plan.RealRounds[$_]) }) {
        Measure-Round $case $round
    }
}
if ('Reading' -match $Filter) { Measure-Reading }
if ('Workbook' -match $Filter) { Measure-Workbook }
if ('Start-up' -match $Filter) { Measure-StartUp }
