#Requires -Modules FairAlloc
<#
.SYNOPSIS
A room draw: reads the form's export, finds the least envy, and writes the result and a report that defends it.

.EXAMPLE
./Invoke-RoomDraw.ps1 -OutputFolder draw
#>
param(
    [string] $ChoicePath = "$PSScriptRoot/choices.csv",
    [string] $RoomPath = "$PSScriptRoot/rooms.csv",
    [string] $OutputFolder = '.',

    # Announce the seed before the draw, so that nobody can say that it was picked for its result.
    [int] $Seed = 0
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $ChoicePath -HousePath $RoomPath

# With -NoWaste, no room stands empty that someone would rather have.
$fair = $round | Find-MinimumEnvyAllocation -NoWaste -Seed $Seed
$lottery = $round | Find-SerialAllocation -Seed $Seed -WarningAction Ignore

$null = New-Item -ItemType Directory -Force $OutputFolder
$fair | Export-Allocation (Join-Path $OutputFolder 'room-draw.csv')
$fair | Export-AllocationReport (Join-Path $OutputFolder 'room-draw.html') -Title 'Room draw'

"This draw places $($fair.Placed), and $($fair.EnviousAgents) envy someone. A lottery places $($lottery.Placed), and $($lottery.EnviousAgents) envy someone."
