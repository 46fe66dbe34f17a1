#Requires -Modules FairAlloc
<#
.SYNOPSIS
A room draw: reads the form's export, finds the fair allocation, and writes the result and a report that defends it.

.EXAMPLE
./Invoke-RoomDraw.ps1 -OutputFolder draw
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [string] $ChoicePath = "$PSScriptRoot/choices.csv",
    [string] $RoomPath = "$PSScriptRoot/rooms.csv",
    [string] $OutputFolder = '.',

    # Announce the seed before the draw, so that nobody can say that it was picked for its result.
    [int] $Seed = 0,

    # Replaces an earlier result that differs from this one.
    [switch] $Force
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $ChoicePath -HousePath $RoomPath
$fair = $round | Find-FairAllocation -Seed $Seed
$lottery = $round | Find-SerialAllocation -Seed $Seed -WarningAction Ignore

# An earlier result may have been announced. One that no longer fits the round counts as different.
$resultPath = Join-Path $OutputFolder 'room-draw.csv'
if (-not $Force -and (Test-Path -LiteralPath $resultPath)) {
    $earlier = Import-Allocation $resultPath -Instance $round -ErrorAction Ignore -WarningAction Ignore
    if (-not $earlier -or (Compare-Allocation $earlier $fair)) {
        throw "$resultPath holds a different result. Check that the input is whole, and add -Force to replace it."
    }
}

if ($PSCmdlet.ShouldProcess($OutputFolder, 'Write the result and its report')) {
    $null = New-Item -ItemType Directory -Force $OutputFolder
    $fair | Export-Allocation $resultPath
    $fair | Export-AllocationReport (Join-Path $OutputFolder 'room-draw.html') -Title 'Room draw'
}

"This draw places $($fair.Placed), and $($fair.EnviousAgents) envy someone. " +
    "A lottery places $($lottery.Placed), and $($lottery.EnviousAgents) envy someone."
