#Requires -Modules FairAlloc
<#
.SYNOPSIS
A project round: teams have minimum sizes, and supervisors a limit over all their projects.

.EXAMPLE
./Invoke-ProjectRound.ps1 -OutputFolder projects
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [string] $BidPath = "$PSScriptRoot/bids.csv",
    [string] $ProjectPath = "$PSScriptRoot/projects.csv",
    [string] $SupervisorPath = "$PSScriptRoot/supervisors.csv",
    [string] $OutputFolder = '.',

    # Replaces an earlier result that differs from this one.
    [switch] $Force
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $BidPath -HousePath $ProjectPath -GroupPath $SupervisorPath
$fair = $round | Find-FairAllocation

# An earlier result may have been announced. One that no longer fits the round counts as different.
$resultPath = Join-Path $OutputFolder 'project-round.csv'
if (-not $Force -and (Test-Path -LiteralPath $resultPath)) {
    $earlier = Import-Allocation $resultPath -Instance $round -ErrorAction Ignore -WarningAction Ignore
    if (-not $earlier -or (Compare-Allocation $earlier $fair)) {
        throw "$resultPath holds a different result. Check that the input is whole, and add -Force to replace it."
    }
}

if ($PSCmdlet.ShouldProcess($OutputFolder, 'Write the result and its report')) {
    $null = New-Item -ItemType Directory -Force $OutputFolder
    $fair | Export-Allocation $resultPath
    $fair | Export-AllocationReport (Join-Path $OutputFolder 'project-round.html') -Title 'Project round'
}

# What to tell each student who did not get a first choice.
$fair | Get-Assignment -Explain | Where-Object Choice -NE 1
