BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }
    function Get-Header([object[]] $Rows) { ($Rows | ConvertTo-Csv -UseQuotes Never)[0] }

    $school = @{
        format = 'FairAlloc.Instance'; version = 2; kind = 'ranked'
        groups = @(@{ name = 'North' })
        houses = @(
            @{ name = 'Art'; group = 'North'; details = [ordered] @{ Year = '7-9'; Teacher = 'Ms Oak' } }
            @{ name = 'Chess'; details = [ordered] @{ Year = '8'; Teacher = 'Mr Elm' } }
        )
        agents = @(
            @{ name = 'Ana'; ranking = @('Art'); details = [ordered] @{ Email = 'ana@example.org'; Year = '7'; 'Tutor group' = '7a' } }
            @{ name = 'Bo'; ranking = 'Art', 'Chess'; details = @{ Email = 'bo@example.org'; Year = '8'; 'Tutor group' = '8b' } }
            @{ name = 'Cy'; ranking = @(); details = @{ Email = 'cy@example.org' } }
        )
    }
}

Describe 'Details' {
    BeforeEach {
        Push-Location -LiteralPath (New-Scratch)
        $school | ConvertTo-Json -Depth 5 | Set-Content school.json
        $round = Import-AllocationInstance school.json 3>$null
        $fair = $round | Find-FairAllocation 3>$null
    }
    AfterEach { Pop-Location }

    It 'are properties of AgentTable and HouseTable, after the standard ones' {
        Get-Header $round.AgentTable | Should -Be 'Agent,Email,Year,Tutor group'
        Get-Header $round.HouseTable | Should -Be 'House,Capacity,Minimum,Group,Year,Teacher'
        ($round.AgentTable | Where-Object Year -EQ 8).Agent | Should -Be Bo
        ($round.HouseTable | Select-Object Teacher).Teacher | Should -Be 'Ms Oak', 'Mr Elm'
        $round.HouseTable | Format-Table | Out-String | Should -Match 'Chess.*Mr Elm'
        $round.HouseTable[0] | Should -BeOfType ([FairAlloc.Model.HouseRow])
        $round | ForEach-Object -Parallel { $_.AgentTable[0].Email } | Should -Be 'ana@example.org'
    }

    It 'leave a round without any as it is' {
        $plain = New-AllocationInstance @{ Ana = 'Art' }
        Get-Header $plain.HouseTable | Should -Be 'House,Capacity,Minimum,Group'
        $plain.HouseTable | Get-Member -MemberType NoteProperty | Should -BeNullOrEmpty
        Get-Header ($plain | Find-FairAllocation | Get-Assignment -Property *) | Should -Be 'Agent,House,Rank,Score,Envy,Choice'
    }

    It 'are added by Get-Assignment -Property' {
        $rows = $fair | Get-Assignment -Property Email, *Year, Group
        Get-Header $rows | Should -Be 'Agent,House,Rank,Score,Envy,Choice,Email,Year,HouseYear,Group'
        $rows.HouseYear | Should -Be '7-9', '8', ''
        $rows.Group | Should -Be 'North', $null, $null
        $rows[1].Choice | Should -BeOfType int
        $fair | Get-Assignment -Property Email | Out-String | Should -Match 'Bo +Chess +2 bo@example.org'
        ($rows | ConvertTo-Allocation -Instance $round).Placed | Should -Be 2
    }

    It 'go with reasons' {
        $reasons = ($fair | Get-Assignment -Explain).Reason
        ($fair | Get-Assignment -Explain -Property Teacher).Reason | Should -Be $reasons
        $fair | Export-Allocation result.csv -Property Choice, Reason
        (Import-Csv result.csv).Reason | Should -Be $reasons
        (Import-Csv result.csv).Choice | Should -Be '1', '2', ''
    }

    It 'come back from JSON only if they were asked for' {
        $fair | Export-Allocation result.json -Property Email
        $read = Import-Allocation result.json
        $read.Status | Should -Be Optimal
        Get-Header $read.Instance.AgentTable | Should -Be 'Agent,Email'
        $round | Export-AllocationInstance round.json -Property Teacher
        (Import-AllocationInstance round.json 3>$null).HouseTable.Teacher | Should -Be 'Ms Oak', 'Mr Elm'
        Get-Content round.json -Raw | Should -Not -Match 'example.org'
    }

    It 'are refused by a wrong name, before anything is written' {
        "$($fair | Get-Assignment -Property Emial 2>&1)" | Should -Match "nearest name is 'Email'"
        Get-ErrorId { $fair | Export-Allocation new.csv -Property Emial -WhatIf } | Should -Be InvalidArgument
        Get-ErrorId { $fair | Export-Allocation new.xlsx -SheetPer T* } | Should -Be InvalidArgument
        Get-ErrorId { $round | Export-AllocationInstance new.json -Property Reason } | Should -Be InvalidArgument
        Get-ChildItem new.* | Should -BeNullOrEmpty
    }

    It 'are completed in <Line>' -ForEach @(
        @{ Line = '$completedResult | Get-Assignment -Property Email, Tu'; Expected = "'Tutor group'" }
        @{ Line = 'Export-Allocation $completedResult a.xlsx -SheetPer Ho'; Expected = "'HouseYear'", "'House'" }
        @{ Line = '$completedRound | Export-AllocationInstance a.json -Property Te'; Expected = "'Teacher'" }
    ) {
        $global:completedResult, $global:completedRound = $fair, $round
        try { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected }
        finally { Remove-Variable completedResult, completedRound -Scope Global }
    }

    It 'are in a report only if they are asked for' {
        $fair | Export-AllocationReport plain.html
        Get-Content plain.html -Raw | Should -Not -Match 'example.org|Ms Oak|Tutor group'
        $fair | Export-AllocationReport full.html -Property Email -GroupBy Teacher
        Get-Content full.html -Raw | Should -Match '(?s)Results by <bdi>Teacher.*Ms Oak.*ana@example.org'
        Get-ErrorId { $fair | Export-AllocationReport none.html -GroupBy Rank } | Should -Be InvalidArgument
    }

    It 'make a workbook that reads back' {
        $fair | Export-Allocation result.XLSX -Property * -SheetPer 'tutor group'
        $read = Import-Allocation result.XLSX $round -WarningVariable said
        $said | Should -BeNullOrEmpty
        ($read | Get-Assignment).House | Should -Be 'Art', 'Chess', $null
        (Import-Allocation result.XLSX $round -Worksheet 8b).Placed | Should -Be 1
    }
}

Describe 'A workbook' {
    BeforeEach {
        Push-Location -LiteralPath (New-Scratch)
        Copy-Item "$Repository/tests/Fixtures/Inputs/microsoft-forms.xlsx" form.xlsx
        $round = Import-AllocationInstance form.xlsx 3>$null
        $fair = $round | Find-FairAllocation 3>$null
    }
    AfterEach { Pop-Location }

    It 'does not replace the answers, or anything under -NoClobber or -WhatIf' {
        $before = (Get-FileHash form.xlsx).Hash
        Get-ErrorId { $fair | Export-Allocation form.xlsx } | Should -Be FileExists
        Get-ErrorId { $fair | Export-Allocation form.xlsx -Force -NoClobber } | Should -Be FileExists
        $fair | Export-Allocation form.xlsx -Force -WhatIf
        (Get-FileHash form.xlsx).Hash | Should -Be $before
    }

    It 'is refused where it cannot be what was asked for' {
        Get-ErrorId { $round | Export-AllocationInstance new.xlsx } | Should -Be InvalidArgument
        Get-ErrorId { $fair | Export-Allocation new.xlsx -Delimiter ';' } | Should -Be InvalidArgument
        Get-ErrorId { $fair | Export-Allocation new.csv -SheetPer House } | Should -Be InvalidArgument
        Get-ChildItem new.* | Should -BeNullOrEmpty
    }
}
