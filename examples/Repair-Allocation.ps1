#Requires -Modules FairAlloc
<#
.SYNOPSIS
A scheduled job: repairs last night's allocation after people have left or joined, or rooms have closed.

.DESCRIPTION
The exit code is 0 if everyone is placed, and 2 if the allocation was written but someone is left out.
On bad data it is 1, and the allocation is left as it was.

.EXAMPLE
pwsh -NonInteractive -File Repair-Allocation.ps1 -AllocationPath announced.csv -OutputPath repaired.csv
#>
param(
    [string] $ChoicePath = "$PSScriptRoot/choices.csv",
    [string] $RoomPath = "$PSScriptRoot/rooms.csv",
    [string] $AllocationPath = "$PSScriptRoot/announced.csv",

    # May be the same as AllocationPath: the file is replaced whole or not at all.
    [string] $OutputPath = 'repaired.csv',

    # How many people who already have a room may be moved to make space.
    [int] $MaxMoves = 2
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $ChoicePath -HousePath $RoomPath

# Warns of each row whose person has left or whose room has gone.
$kept = Import-Allocation $AllocationPath -Instance $round -DropInvalid
$repaired = $kept | Complete-Allocation -MaxMoves $MaxMoves

$repaired | Export-Allocation $OutputPath
Compare-Allocation $kept $repaired | Out-Host
exit ($repaired.Unplaced ? 2 : 0)
