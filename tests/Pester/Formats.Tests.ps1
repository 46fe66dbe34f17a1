BeforeAll {
    $inputs = Convert-Path "$PSScriptRoot/../Fixtures/Inputs"
    function Get-Outline([psobject] $Instance) { ($Instance.Preferences | ForEach-Object { "$_" } | Sort-Object) -join '|' }
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }
    $clean = Get-Outline (Import-AllocationInstance "$inputs/long.csv")
    $ErrorActionPreference = 'Continue'
}

Describe 'Reading preferences' {
    BeforeEach { Push-Location $TestDrive }
    AfterEach { Pop-Location }

    It 'gives the same round for the piped rows of <File>' -ForEach @(
        @{ File = 'long.csv'; Options = @{} }
        @{ File = 'google-choices.csv'; Options = @{} }
        @{ File = 'google-grid.csv'; Options = @{} }
        @{ File = 'microsoft-forms.csv'; Options = @{ AgentColumn = 'Name' } }
        @{ File = 'qualtrics.csv'; Options = @{ Layout = 'Ranks'; AgentColumn = 'ExternalReference' } }
        @{ File = 'typed-by-hand.csv'; Options = @{} }
    ) {
        Get-Outline (Import-Csv "$inputs/$File" -WarningAction Ignore | ConvertTo-AllocationInstance @Options) | Should -Be $clean
    }

    It 'refuses what is left after Import-Csv has dropped the columns of <_>' -ForEach 'surveymonkey.csv', 'title-and-gaps.csv' {
        Get-ErrorId { Import-Csv "$inputs/$_" | ConvertTo-AllocationInstance -Layout Ranks } | Should -Be AmbiguousLayout
    }

    It 'sees through the names that Import-Csv gives to empty headers' {
        $rows = 'ID,Name,Rank them,,Notes', ',Open-Ended Response,A,B,Open-Ended Response', '1,Ana,2,1,' | ConvertFrom-Csv -WarningAction Ignore
        Get-Outline ($rows | ConvertTo-AllocationInstance -Layout Ranks) | Should -Be 'Ana: A (2)|Ana: B (1)'
        Get-Outline ('Name,H1,H2', 'Ana,2,1' | ConvertFrom-Csv | ConvertTo-AllocationInstance -Layout Ranks) | Should -Be 'Ana: H1 (2)|Ana: H2 (1)'
    }

    It 'reads typed values in any culture' {
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $round = [pscustomobject]@{ Agent = 1; House = 'A'; Score = 1.125 }, @{ Agent = 1; House = 'B'; Score = 0.1d } | ConvertTo-AllocationInstance
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        $round.Preferences.Score | Should -Be 1.125d, 0.1d
    }

    It 'reads database rows and arrays' {
        $table = [Data.DataTable]::new()
        'Student', 'Room', 'Rank' | ForEach-Object { $null = $table.Columns.Add($_, [object]) }
        $null = $table.Rows.Add('Ana', 'A', 1), $table.Rows.Add('Ana', 'B', [DBNull]::Value)
        Get-Outline ($table | ConvertTo-AllocationInstance) | Should -Be 'Ana: A (1)'
        Get-Outline ([pscustomobject]@{ Name = 'Ana'; Choices = 'A, north', ('B', 'C') } | ConvertTo-AllocationInstance) | Should -Be 'Ana: A, north (1)|Ana: B (2)|Ana: C (2)'
    }

    It 'goes on to the next file after a bad one' {
        $rounds = Import-AllocationInstance missing.csv, "$inputs/long.csv" -ErrorVariable errors -ErrorAction SilentlyContinue
        @($rounds).Count | Should -Be 1
        $errors.FullyQualifiedErrorId | Should -BeLike 'FileNotFound,*'
    }

    It 'takes piped files, and names with brackets' {
        Copy-Item "$inputs/long.csv" 'round [1].csv'
        Get-Outline (Get-ChildItem 'round*' | Import-AllocationInstance) | Should -Be $clean
        Get-Outline (Import-AllocationInstance 'round [1].csv') | Should -Be $clean
    }

    It 'says under -Verbose how the file was understood' {
        $said = (Import-AllocationInstance "$inputs/google-choices.csv" -Verbose 4>&1).Message
        $said | Should -Contain 'Layout: Choices'
        $said | Should -Contain "Details: 'Timestamp', 'Anything else?'"
    }

    It 'takes an encoding by name or number, and a delimiter' {
        Get-Outline (Import-AllocationInstance "$inputs/excel-europe.csv" -Encoding 1252 -Delimiter ';') | Should -Be $clean
        { Import-AllocationInstance "$inputs/long.csv" -Encoding nonsense } | Should -Throw '*not an encoding*'
    }

    It 'refuses lines of text, and no rows at all' {
        Get-ErrorId { Get-Content "$inputs/long.csv" | ConvertTo-AllocationInstance } | Should -Be InvalidArgument
        Get-ErrorId { @() | ConvertTo-AllocationInstance } | Should -Be NoData
    }

    It 'completes <Typed>' -ForEach @(
        @{ Typed = '-AgentColumn Comp'; Completion = "'Completion time'" }
        @{ Typed = '-Worksheet '; Completion = 'Sheet1' }
    ) {
        Copy-Item "$inputs/microsoft-forms.xlsx" form.xlsx
        $line = "Import-AllocationInstance form.xlsx $Typed"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be $Completion
    }
}

Describe 'New-AllocationInstance' {
    It 'reads ties, single houses and empty lists' {
        $round = New-AllocationInstance -Ranking @{ Cy = @(); Ana = 'A', ('B', 'C'); Bo = 'B' } -WarningVariable warnings -WarningAction SilentlyContinue
        Get-Outline $round | Should -Be 'Ana: A (1)|Ana: B (2)|Ana: C (2)|Bo: B (1)'
        $round.Agents | Should -Be Ana, Bo, Cy
        "$warnings" | Should -BeLike "*'Cy'*"
    }

    It 'takes houses as <Form>' -ForEach @(
        @{ Form = 'names'; House = 'A', 'B'; Seats = 2 }
        @{ Form = 'capacities'; House = @{ A = 3; B = 0 }; Seats = 3 }
        @{ Form = 'details'; House = @{ A = @{ Capacity = 4; Minimum = 2 }; B = 1 }; Seats = 5 }
        @{ Form = 'rows'; House = ('Room,Beds', 'A,5', 'B,1' | ConvertFrom-Csv); Seats = 6 }
    ) {
        $round = New-AllocationInstance -Score @{ Ana = @{ A = 7.5 } } -House $House
        $round.Houses | Should -Be A, B
        $round.SeatCount | Should -Be $Seats
    }

    It 'takes rules' {
        $round = New-AllocationInstance @{ Ana = 'A', 'B'; Bo = 'A', 'B' } -Group @{ G = @{ Capacity = 1; Houses = 'A', 'B' } } -Pin @{ Ana = 'B' } -Exclude @{ Bo = 'A' }
        "$($round.HouseTable.Group) $($round.GroupTable.Capacity) $($round.Pins) $($round.Exclusions)" | Should -Be 'G G 1 Ana: B Bo: A'
    }

    It 'refuses with <Id>' -ForEach @(
        @{ Id = 'UnknownHouse'; Options = @{ Ranking = @{ Ana = 'C' }; House = 'A', 'B' } }
        @{ Id = 'InvalidCell'; Options = @{ Score = @{ Ana = @{ A = 'high' } } } }
        @{ Id = 'InvalidCell'; Options = @{ Ranking = @{ Ana = @{ A = 1 } } } }
        @{ Id = 'DuplicateAgent'; Options = @{ Ranking = @{ Ana = 'A'; 'Ana ' = 'B' } } }
        @{ Id = 'NoData'; Options = @{ Ranking = @{} } }
    ) {
        Get-ErrorId { New-AllocationInstance @Options } | Should -Be $Id
    }
}

Describe 'Writing' {
    BeforeAll {
        $round = New-AllocationInstance @{ '=1+1' = '@x', 'Café'; Zoë = '@x'; Bo = '@x' }
        $allocation = @{ Agent = '=1+1'; House = 'Café' }, @{ Agent = 'Zoë'; House = '@x' } | ConvertTo-Allocation -Instance $round
    }
    BeforeEach { Push-Location (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory) }
    AfterEach { Pop-Location }

    It 'writes the assignments, relative to the location' {
        $allocation | Export-Allocation result.csv
        Get-Content result.csv | Should -Be 'Agent,House,Rank,Score,Envy', "'=1+1,Café,2,1,1", 'Bo,,,0,1', "Zoë,'@x,1,2,0"
    }

    It 'brings an allocation back from <_>' -ForEach 'a.csv', 'a.tsv', 'a.json' {
        Export-Allocation $allocation $_
        Compare-Allocation $allocation (Import-Allocation $_ -Instance $round) | Should -BeNullOrEmpty
    }

    It 'keeps a proof through PowerShell''s own JSON cmdlets' {
        $round | Find-WelfareAllocation -WarningAction Ignore | Export-Allocation a.json
        Get-Content a.json -Raw | ConvertFrom-Json | ConvertTo-Json -Depth 9 -Compress | Set-Content b.json -Encoding unicode
        (Import-Allocation b.json).Status | Should -Be Optimal
    }

    It 'obeys -WhatIf, -NoClobber and -LiteralPath' {
        Set-Content -LiteralPath '[a].csv' old
        $round | Export-AllocationInstance -LiteralPath '[a].csv' -WhatIf
        Get-ErrorId { $round | Export-AllocationInstance -LiteralPath '[a].csv' -NoClobber } | Should -Be FileExists
        Get-Content -LiteralPath '[a].csv' | Should -Be old
        Export-AllocationInstance $round -LiteralPath '[a].csv'
        Get-Outline (Import-AllocationInstance -LiteralPath '[a].csv') | Should -Be (Get-Outline $round)
    }

    It 'writes nothing that it cannot write whole' {
        Get-ErrorId { $allocation | Export-Allocation a.csv -Encoding ascii } | Should -Be WriteFailed
        Get-ErrorId { $allocation | Export-Allocation a.xls } | Should -Be InvalidArgument
        Get-ErrorId { $allocation | Export-Allocation missing/a.csv } | Should -Be WriteFailed
        Get-ChildItem -Force | Should -BeNullOrEmpty
    }

    It 'does not write a second piped object over the first' {
        Get-ErrorId { $allocation, $allocation | Export-Allocation a.csv } | Should -Be InvalidArgument
    }

    It 'warns of what a table cannot hold' {
        New-AllocationInstance @{ Ana = 'A' } -Capacity 2 | Export-AllocationInstance a.csv -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*capacities*.json*'
    }
}
