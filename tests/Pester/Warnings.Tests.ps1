BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }
    $round = New-AllocationInstance @{ Ana = 'A'; Bo = 'B' }
    $rows = 'Cy', 'Di', 'Ana' | ForEach-Object { @{ Agent = $_; House = 'A' } }
}

Describe 'A warning' {
    It 'has its id in the stream, and its text' {
        $warning = ($round | Find-SerialAllocation -Order Ana 3>&1)[1]
        $warning.FullyQualifiedWarningId | Should -Be OrderIncomplete
        $warning.Message | Should -BeLike '-Order leaves out 1 person*'
        $warning.InvocationInfo.MyCommand.Name | Should -Be Find-SerialAllocation
    }

    It 'has its id in -WarningVariable, though silenced' {
        $silenced = @{ WarningVariable = 'seen'; WarningAction = 'SilentlyContinue' }
        $all = $rows | ConvertTo-Allocation $round -DropInvalid @silenced 3>&1
        $all | Should -HaveCount 1
        $seen.FullyQualifiedWarningId | Should -Be RowsDropped
    }

    It 'obeys -WarningAction Ignore' {
        $rows | ConvertTo-Allocation $round -DropInvalid -WarningAction Ignore 3>&1 | Should -HaveCount 1
    }

    It 'obeys -WarningAction Stop' {
        { $rows | ConvertTo-Allocation $round -DropInvalid -WarningAction Stop 3>$null } |
            Should -Throw -ExceptionType ([Management.Automation.ActionPreferenceStopException])
    }
}

Describe '-MaxDrop' {
    It 'limits ConvertTo-Allocation' {
        ($rows | ConvertTo-Allocation $round -DropInvalid -MaxDrop 2 3>$null).Placed | Should -Be 1
        Get-ErrorId { $rows | ConvertTo-Allocation $round -DropInvalid -MaxDrop 1 } | Should -Be TooManyDropped
        { $rows | ConvertTo-Allocation $round -DropInvalid -MaxDrop -1 } | Should -Throw '*MaxDrop*'
    }

    It 'limits Import-Allocation of JSON' {
        $round | Find-SerialAllocation | Export-Allocation "$TestDrive/a.json"
        $smaller = New-AllocationInstance @{ Ana = 'A' }
        Get-ErrorId { Import-Allocation "$TestDrive/a.json" $smaller -DropInvalid -MaxDrop 0 } |
            Should -Be TooManyDropped
    }
}

Describe 'The cmdlet reference' {
    It 'lists every <_>' -ForEach 'WarningId', 'ErrorId' {
        $page = Get-Content -LiteralPath "$Repository/docs/cmdlets/README.md" -Raw
        $names = $round.GetType().Assembly.GetType("FairAlloc.Model.$_").GetEnumNames()
        $names | Should -Not -BeNullOrEmpty
        $names.Where({ -not $page.Contains("``$_``") }) | Should -BeNullOrEmpty
    }
}
