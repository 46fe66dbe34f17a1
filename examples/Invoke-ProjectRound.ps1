#Requires -Modules FairAlloc
<#
.SYNOPSIS
A project round: teams have minimum sizes, and supervisors a limit over all their projects.

.EXAMPLE
./Invoke-ProjectRound.ps1 -OutputFolder projects
#>
param(
    [string] $BidPath = "$PSScriptRoot/bids.csv",
    [string] $ProjectPath = "$PSScriptRoot/projects.csv",
    [string] $SupervisorPath = "$PSScriptRoot/supervisors.csv",
    [string] $OutputFolder = '.'
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $BidPath -HousePath $ProjectPath -GroupPath $SupervisorPath

# The least envy that costs at most 2% of the best welfare.
$fair = $round | Find-MinimumEnvyAllocation -MaxWelfareLoss 0.02

$null = New-Item -ItemType Directory -Force $OutputFolder
$fair | Export-Allocation (Join-Path $OutputFolder 'project-round.csv')
$fair | Export-AllocationReport (Join-Path $OutputFolder 'project-round.html') -Title 'Project round'

# What to tell each student who did not get a first choice.
$fair | Get-Assignment -Explain | Where-Object Rank -NE 1
