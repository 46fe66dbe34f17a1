# A school: year groups, friends together, mixed classes, and a seat for pupils who did not answer.
[CmdletBinding(SupportsShouldProcess)]
param([string] $Folder = "$PSScriptRoot/school", [string] $OutputPath = 'school-round.xlsx', [switch] $Force)
$ErrorActionPreference = 'Stop'
if (-not $Force -and (Test-Path -LiteralPath $OutputPath)) { throw "$OutputPath exists. Add -Force to replace it." }
Import-AllocationInstance $Folder/answers.csv -HousePath $Folder/workshops.csv -AgentPath $Folder/pupils.csv |
    Add-AllocationRule -Admit Year -HouseColumn 'Open to' | Add-AllocationRule -Require Needs -HouseColumn Features |
    Add-AllocationRule -Partner Friend | Add-AllocationRule -Mix Class -AtMost 3 |
    Find-FairAllocation | Complete-Allocation -AllowUnlisted |
    Export-Allocation -LiteralPath $OutputPath -Property Email, Teacher -SheetPer Class
