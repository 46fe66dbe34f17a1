# Leaves what the referee needs in a trial's folder: FairAlloc's allocation, and what it says of it.

function Write-Report([string] $Folder, [double] $Seconds, [object] $Allocation, [object[]] $Warnings) {
    $core = Join-Path (Get-Module FairAlloc).ModuleBase 'lib/FairAlloc.Core.dll'
    $report = @{ Seconds = $Seconds; Megabytes = (Get-Process -Id $PID).PeakWorkingSet64 / 1MB }
    $report.Build = (Get-FileHash -LiteralPath $core).Hash
    if ($Allocation) {
        Export-Allocation $Allocation "$Folder/FairAlloc.csv"
        $report.IsProven = $Allocation.Status -eq 'Optimal'
        $report.Bounds = Get-Bound $Warnings
        $figures = 'Placed', 'EnviousAgents', 'TotalEnvy', 'MaxEnvy', 'Welfare'
        if ($Allocation.Instance.HasPriorities) {
            $figures += 'JustifiedEnvy'
        }
        $report.Figures = $Allocation | Select-Object $figures
    }
    ConvertTo-Json $report | Set-Content -LiteralPath "$Folder/FairAlloc.report.json"
}

# The warning NotProven has a sentence on each goal that is open.
function Get-Bound([object[]] $Warnings) {
    $number = '(?<bound>\d+(\.\d+)?)'
    $sentences = @{
        Placed    = "none can place more than $number"
        NotInBest = "Its EnviousAgents, if every seat were taken, is \S+ and none can have less than $number"
        Welfare   = "none has more than $number"
    }
    foreach ($measure in 'EnviousAgents', 'TotalEnvy', 'MaxEnvy', 'JustifiedEnvy') {
        $sentences[$measure] = "Its $measure is \S+ and none can have less than $number"
    }

    $text = "$($Warnings.Where({ $_.FullyQualifiedWarningId -eq 'NotProven' }).Message)"
    $bounds = @{}
    foreach ($goal in $sentences.Keys) {
        if ($text -match $sentences[$goal]) {
            $bounds[$goal] = [decimal] $Matches.bound
        }
    }
    $bounds
}
