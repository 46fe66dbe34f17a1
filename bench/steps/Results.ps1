# Shows what is stored: a line a run, the Markdown tables, and whatever is wrong.

function Write-Outcome([psobject] $Row, [object] $Trial, [object] $Outcome) {
    $seed = Split-Path $Trial.Folder -Leaf
    $remark = "$($Outcome.Fault) $($Outcome.Mishap)".Trim().Split("`n")[0]
    Write-Host "$($Row.Name), $($Row.Round), seed $seed, $($Outcome.Contender): $Outcome $remark"
}

function Get-Standings([psobject] $Row) {
    [FairAlloc.Bench.Judging.Standings]::new($Row.Trials, $Peers)
}

function Format-Result([psobject[]] $Rows) {
    foreach ($title in $Rows.Table | Select-Object -Unique) {
        $lines = @($Rows.Where({ $_.Table -eq $title }).ForEach({ Get-Cell $_ }))
        $headers = $lines[0].Keys.Where({ $header = $_; $lines.Where({ $_[$header] }) })
        "## $title"
        ''
        "| $($headers -join ' | ') |"
        "|$('---|' * $headers.Count)"
        $lines.ForEach({ "| $($_[[object[]] $headers] -join ' | ') |" })
        ''
    }
}

function Get-Cell([psobject] $Row) {
    $standings = Get-Standings $Row
    $own = $standings.Runs('FairAlloc')
    $peer = [string] $standings.BestPeer
    $theirs = $standings.Runs($peer)
    [ordered] @{
        'Job'         = $Row.Name
        'Round'       = Format-Round $Row.Round
        'Limit (s)'   = $Row.Trials[0].Job.Goals() ? $Row.Trials[0].Job.Limit : $null
        'Median'      = "$($standings.Median('FairAlloc'))$(Format-Shortfall $Row $own)"
        'Worst'       = $own | Select-Object -Last 1
        'Memory (MB)' = $own ? [int] ($own.Megabytes | Measure-Object -Maximum).Maximum : $null
        'Best peer'   = "$peer$(Format-Shortfall $Row $theirs)"
        'Its median'  = $standings.Median($peer)
        'Its worst'   = $theirs | Select-Object -Last 1
        'FairAlloc'   = $standings.Comparison()
    }
}

function Format-Shortfall([psobject] $Row, [object[]] $Runs) {
    $Runs -and $Runs.Count -lt $Row.Trials.Count ? " ($($Runs.Count) of $($Row.Trials.Count) seeds)" : ''
}

function Format-Round([string] $Round) {
    if ($Plan.RealRounds[$Round]) {
        return $Round
    }

    # Halls have as many rooms as their people need.
    $family, $sizes = -split $Round
    $shown = $sizes.Where({ $_ -ne '0' }).ForEach({ ([int] $_).ToString('N0', [cultureinfo]::InvariantCulture) })
    "$family $($shown -join ' × ')"
}

# A peer's fault is a result, and gets a warning. One of FairAlloc's fails the benchmark.
function Assert-Result([psobject[]] $Rows) {
    $standings = $Rows.ForEach({ Get-Standings $_ })
    $own = $standings.ForEach({ $_.Runs('FairAlloc') })
    $standings.ForEach({ $_.Faults }) | Write-Warning
    if (@($own.Build | Where-Object { $_ } | Select-Object -Unique).Count -gt 1) {
        Write-Warning 'These results are from different builds of the module. -Run FairAlloc -Force repeats them.'
    }

    $failed = $own.Where({ $_.Fault -or -not $_.HasAnswer })
    if ($failed) {
        throw "FairAlloc gave a wrong answer, or none, in $($failed.Count) runs."
    }
}
