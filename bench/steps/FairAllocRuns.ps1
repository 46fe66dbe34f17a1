# FairAlloc's runs, one at a time, since a search may use both cores.

# What these cost is paid once in a shell, so each seed gets a fresh one.
$ColdJobs = 'Read', 'ImportCsv', 'Workbook', 'StartUp'

# For starting the shell, and reading and writing one round.
$SecondsBesideJob = 60

function Invoke-FairAllocRun([psobject] $Row, [switch] $Force) {
    $trials = $Row.Trials.Where({ $Force -or -not $_.OutcomeOf('FairAlloc') })
    if (-not $trials) {
        return
    }

    foreach ($trial in $trials) {
        $trial.Forget('FairAlloc')
        Initialize-Trial $trial
    }

    if ($Row.Job.Kind -in $ColdJobs) {
        $tasks = $trials.ForEach({ New-ShellTask 'Measure-Cost.ps1' $_ })
    }
    else {
        $warmUp = Open-WarmUp $Row
        Initialize-Trial $warmUp
        $tasks = New-ShellTask 'Measure-Job.ps1' $trials '-WarmUp', $warmUp.Folder
    }

    Invoke-Guarded $tasks | ForEach-Object {
        if ($_.Mishap) {
            Write-Warning "FairAlloc FAILED in '$($Row.Name)' on $($Row.Round): $($_.Mishap)"
        }
        foreach ($trial in $_.Trials) {
            Write-Outcome $Row $trial $trial.Judge('FairAlloc', $_.Mishap)
        }
    }
}

function New-ShellTask([string] $Script, [object[]] $Trials, [string[]] $Options = @()) {
    $module = Join-Path (Get-Module FairAlloc).ModuleBase 'FairAlloc.psd1'
    $arguments = '-File', "$PSScriptRoot/../measure/$Script", '-Module', $module
    @{
        Command = (Get-ShellCommand) + $arguments + $Options + $Trials.Folder
        Seconds = $Trials.Count * ($Trials[0].Job.Limit + $SecondsBesideJob)
        Trials  = $Trials
    }
}
