# The files that a trial reads. Each is written when it is first needed, and then kept.

function Get-RoundFolder([string] $Round, [int] $Seed) {
    Join-Path $Work 'rounds' (Get-FolderName ($Plan.RealRounds[$Round] ? $Round : "$Round $Seed"))
}

function Test-Round([string] $Round) {
    $DataPath -or -not $Plan.RealRounds[$Round] -or (Test-Path -LiteralPath (Get-RoundFolder $Round))
}

function Initialize-Trial([object] $Trial) {
    if (-not (Test-Path -LiteralPath $Trial.RoundFolder)) {
        Write-Round $Trial.RoundFolder
    }
    if ($Trial.Job.Kind -in 'Refine', 'EnvyReport' -and -not (Test-Path -LiteralPath $Trial.StartPath)) {
        Write-Start $Trial
    }
}

# The folder's name says which round it is. It gets that name only when it is complete.
function Write-Round([string] $Folder) {
    $name = Split-Path $Folder -Leaf
    $real = $Plan.RealRounds.GetEnumerator().Where({ (Get-FolderName $_.Key) -eq $name }).Value
    $partial = [IO.Directory]::CreateDirectory("$Folder.partial").FullName
    if (-not $real) {
        $family, $agents, $houses, $seed = $name.Split('-')
        [FairAlloc.Bench.Rounds.Generator]::Write($family, $agents, $houses, $seed, $partial)
    }
    elseif ($real.PrefLib) {
        $source = Convert-Path -LiteralPath (Join-Path $DataPath $real.PrefLib)
        [FairAlloc.Bench.Rounds.RealRounds]::WritePrefLib($source, $real.Capacity, $partial)
    }
    else {
        $source = Convert-Path -LiteralPath (Join-Path $DataPath $real.Wpi)
        [FairAlloc.Bench.Rounds.RealRounds]::WriteWpi($source, $real.MinimumScore, $partial)
    }
    [IO.Directory]::Move($partial, $Folder)
}

# Every contender starts from this allocation, which knows no priorities.
function Write-Start([object] $Trial) {
    $folder = $Trial.RoundFolder
    $round = Import-AllocationInstance "$folder/prefs.csv" -HousePath "$folder/houses.csv" -WarningAction Ignore
    $finder = $Trial.Job.HasPriorities ? 'Find-FairAllocation' : 'Find-WelfareAllocation'
    & $finder $round -Seed $Trial.Job.Seed -WarningAction Ignore | Export-Allocation $Trial.StartPath
}
