# A project round: supervisors rank students and have a limit over all their projects, and teams have minimum sizes.
[CmdletBinding(SupportsShouldProcess)]
param([string] $Folder = $PSScriptRoot, [string] $OutputPath = 'project-round.xlsx', [switch] $Force)
$ErrorActionPreference = 'Stop'
if (-not $Force -and (Test-Path -LiteralPath $OutputPath)) { throw "$OutputPath exists. Add -Force to replace it." }
Import-AllocationInstance $Folder/bids.csv -HousePath $Folder/projects.csv -GroupPath $Folder/supervisors.csv |
    Add-AllocationRule -PriorityPath $Folder/rankings.csv |
    Find-FairAllocation |
    Export-Allocation -LiteralPath $OutputPath -Property Choice -SheetPer Group
