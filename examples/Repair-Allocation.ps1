#Requires -Modules FairAlloc
<#
.SYNOPSIS
A scheduled job: repairs last night's allocation after people have left or joined, or rooms have closed.

.DESCRIPTION
The exit code is 0 if everyone is placed, and 2 if the allocation was written but someone is left out.
On bad data, or on more change than MaxDrop or MaxNew allow, it is 1, and the allocation is left as it was.

A file named as the output plus .stamp records each repair, so that a run on unchanged files moves nobody.

.EXAMPLE
pwsh -NonInteractive -File Repair-Allocation.ps1 -AllocationPath announced.csv -OutputPath repaired.csv
#>
[CmdletBinding(SupportsShouldProcess)]
param(
    [string] $ChoicePath = "$PSScriptRoot/choices.csv",
    [string] $RoomPath = "$PSScriptRoot/rooms.csv",
    [string] $AllocationPath = "$PSScriptRoot/announced.csv",

    # May be the same as AllocationPath: the file is replaced whole or not at all.
    [string] $OutputPath = 'repaired.csv',

    # How many people who already have a room may be moved to make space.
    [int] $MaxMoves = 2,

    # How many rows of the allocation may be dropped. Many more is what a cut-off file of choices looks like.
    [int] $MaxDrop = 5,

    # How many people may be newly placed. Many more is what a cut-off allocation looks like.
    [int] $MaxNew = 10
)

$ErrorActionPreference = 'Stop'

$round = Import-AllocationInstance $ChoicePath -HousePath $RoomPath

# Warns of the rows whose person has left or whose room has gone.
$kept = Import-Allocation $AllocationPath -Instance $round -DropInvalid -MaxDrop $MaxDrop

# An allocation that was already repaired for these choices and rooms has had its moves.
$roundHashes = (Get-FileHash -LiteralPath $ChoicePath, $RoomPath).Hash -join ' '
$allocationHash = (Get-FileHash -LiteralPath $AllocationPath).Hash
$stamps = Get-Content -LiteralPath "$AllocationPath.stamp", "$OutputPath.stamp" -ErrorAction Ignore
$allowedMoves = $stamps -contains "$roundHashes $allocationHash" ? 0 : $MaxMoves

$repaired = $kept | Complete-Allocation -MaxMoves $allowedMoves
$changes = @(Compare-Allocation $kept $repaired)
$newCount = $changes.Where({ -not $_.From }).Count
if ($newCount -gt $MaxNew) {
    throw "$newCount people would be newly placed. Check that $AllocationPath is whole. If it is, raise -MaxNew."
}

if ($PSCmdlet.ShouldProcess($OutputPath, 'Write the repaired allocation')) {
    $repaired | Export-Allocation $OutputPath
    $outputHash = (Get-FileHash -LiteralPath $OutputPath).Hash
    Set-Content -LiteralPath "$OutputPath.stamp" "$roundHashes $outputHash"
}

$changes | Out-Host
exit ($repaired.Unplaced ? 2 : 0)
