# A row is a case of Cases.psd1 on one of its rounds. It has a trial for each seed.

function Get-Row([string] $Filter) {
    foreach ($table in $Plan.Tables) {
        foreach ($case in $table.Cases) {
            foreach ($round in $case.Rounds | Where-Object { "$($table.Title): $($case.Name): $_" -match $Filter }) {
                if (Test-Round $round) {
                    New-Row $table.Title $case $round
                }
                else {
                    Write-Warning "'$($case.Name)' on $round is left out, since it needs -DataPath."
                }
            }
        }
    }
}

function New-Row([string] $Title, [hashtable] $Case, [string] $Round) {
    $folder = Join-Path $Work 'trials' (Get-FolderName "$Title $($Case.Name) $Round")
    [pscustomobject] @{
        Table    = $Title
        Name     = $Case.Name
        Round    = $Round
        Job      = $Case.Job
        Folder   = $folder
        HasPeers = [bool] $Case.Peers
        Trials   = @(foreach ($seed in $Case.Seeds ?? 1..5) { Open-Trial "$folder/$seed" $Case.Job $Round $seed })
    }
}

function Open-Trial([string] $Folder, [hashtable] $Settings, [string] $Round, [int] $Seed) {
    $job = [FairAlloc.Bench.Job] $Settings
    $job.Round = [IO.Path]::GetRelativePath($Folder, (Get-RoundFolder $Round $Seed))

    # The seed draws a generated round. A real one is always the same, so there it goes to the search.
    $job.Seed = $Plan.RealRounds[$Round] ? $Seed : 0
    [FairAlloc.Bench.Trial]::Open($Folder, $job)
}

# The row's job on a small round of its kind, which a shell runs before the clock starts.
function Open-WarmUp([psobject] $Row) {
    $family = $Plan.RealRounds[$Row.Round] ? 'market' : (-split $Row.Round)[0]
    $round = $family -in 'rooms', 'scores' ? "$family 150 200" : "$family 150 10"
    $settings = $Row.Job.Clone()
    $settings.Limit = 0.3
    Open-Trial "$($Row.Folder)/warm-up" $settings $round 1
}

function Get-FolderName([string] $Text) {
    ($Text -replace '\W+', '-').Trim('-')
}
