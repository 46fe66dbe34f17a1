# A housing office: seniors go first, tenants may keep their rooms, roommates stay together, and no double is mixed.
[CmdletBinding(SupportsShouldProcess)]
param([string] $Folder = "$PSScriptRoot/housing", [string] $OutputPath = 'room-draw.xlsx', [switch] $Force)
$ErrorActionPreference = 'Stop'
if (-not $Force -and (Test-Path -LiteralPath $OutputPath)) { throw "$OutputPath exists. Add -Force to replace it." }
Import-AllocationInstance $Folder/applications.csv -HousePath $Folder/rooms.csv -AgentPath $Folder/residents.csv |
    Add-AllocationRule -Priority Terms -First Highest | Add-AllocationRule -Tenant 'Current room' |
    Add-AllocationRule -Partner Roommate | Add-AllocationRule -Separate Gender |
    Find-FairAllocation |
    Export-Allocation -LiteralPath $OutputPath -Property 'Student number', Email, Rent, Reason
