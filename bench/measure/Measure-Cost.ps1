# Times reading, a workbook or the start-up, for the first time in a shell.
param(
    [Parameter(Mandatory)] [string] $Module,
    [Parameter(Mandatory, Position = 0)] [string] $Folder
)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/Report.ps1"

$job = Get-Content -LiteralPath "$Folder/job.json" -Raw | ConvertFrom-Json
$preferences = Join-Path $Folder $job.Round 'prefs.csv'
$houses = Join-Path $Folder $job.Round 'houses.csv'
$importing = Measure-Command { Import-Module $Module }

switch ($job.Kind) {
    'StartUp' {
        $time = Measure-Command {
            $result = Import-AllocationInstance $preferences -HousePath $houses | Find-FairAllocation
        }
        Write-Report $Folder ($importing + $time).TotalSeconds $result
    }
    'Workbook' {
        $round = Import-AllocationInstance $preferences -HousePath $houses
        $result = Find-WelfareAllocation $round
        $time = Measure-Command { Export-Allocation $result "$Folder/FairAlloc.xlsx" }
        Write-Report $Folder $time.TotalSeconds $result

        # The referee gets what the workbook holds, and the figures of what went into it.
        Import-Allocation "$Folder/FairAlloc.xlsx" $round | Export-Allocation "$Folder/FairAlloc.csv"
    }
    default {
        $reader = $job.Kind -eq 'Read' ? 'Import-AllocationInstance' : 'Import-Csv'
        $time = Measure-Command { $read = & $reader $preferences }
        $count = $job.Kind -eq 'Read' ? $read.PreferenceCount : $read.Count
        if ($count -ne [Linq.Enumerable]::Count([IO.File]::ReadLines($preferences)) - 1) {
            throw "$reader found $count rows in $preferences."
        }
        Write-Report $Folder $time.TotalSeconds
    }
}
