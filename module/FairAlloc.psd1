@{
    RootModule           = 'FairAlloc.PowerShell.dll'
    # A nested module loads before the root, whose types cannot be read until the loader has run.
    NestedModules        = @('FairAlloc.Loader.dll')
    FormatsToProcess     = @('FairAlloc.Format.ps1xml')
    ModuleVersion        = '1.1.0'
    GUID                 = '03e1c444-217f-46ee-90f9-6ad731a37854'
    Author               = 'The FairAlloc contributors'
    CompanyName          = 'The FairAlloc contributors'
    Copyright            = '(c) The FairAlloc contributors. MIT licence.'
    Description          = 'Places people in rooms, projects or courses fairly, from the CSV and Excel files that you already have.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')

    CmdletsToExport      = @(
        'Add-AllocationRule'
        'Compare-Allocation'
        'Complete-Allocation'
        'ConvertTo-Allocation'
        'ConvertTo-AllocationInstance'
        'Export-Allocation'
        'Export-AllocationInstance'
        'Export-AllocationReport'
        'Find-FairAllocation'
        'Find-MinimumEnvyAllocation'
        'Find-SerialAllocation'
        'Find-SingleDippedAllocation'
        'Find-SinglePeakedAllocation'
        'Find-StableAllocation'
        'Find-WelfareAllocation'
        'Get-Assignment'
        'Get-EnvyReport'
        'Get-EnvyTradeoff'
        'Get-InputLayout'
        'Get-PreferenceStructure'
        'Import-Allocation'
        'Import-AllocationInstance'
        'Invoke-AllocationRefinement'
        'Invoke-ParetoImprovement'
        'New-AllocationInstance'
        'New-RandomAllocationInstance'
        'Test-ParetoOptimal'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()

    PrivateData          = @{
        PSData = @{
            Tags         = @('allocation', 'assignment', 'matching', 'fairness', 'envy', 'CSV', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS')
            ReleaseNotes = 'Adds Find-FairAllocation, rules from columns, priorities, Excel workbooks and Get-InputLayout. CHANGELOG.md says what differs from 1.0.'
        }
    }
}
