BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $examples = "$PSScriptRoot/../../examples"
    $round = Import-AllocationInstance "$examples/choices.csv" -HousePath "$examples/rooms.csv"
    $announced = Import-Allocation "$examples/announced.csv" -Instance $round

    # Both want A. Leaving it empty ends all envy, and costs 1 of the best welfare, 3.
    $contested = New-AllocationInstance -Ranking @{ Ana = 'A', 'B'; Ben = 'A', 'C' }
    $fair = $contested | Find-MinimumEnvyAllocation
}

Describe 'Get-EnvyReport' {
    It 'gives the price of least envy' {
        $summary = $fair | Get-EnvyReport
        $summary.IsEnvyFree | Should -BeTrue
        $summary.IsParetoOptimal | Should -BeFalse
        $summary.WelfareLoss | Should -Be 1
        $summary.WantedVacantHouses[0] | Should -Be 'A'
        $summary.RankProfile | Should -Be 0, 2
    }

    It 'gives rows that add up to the summary' {
        $summary = Get-EnvyReport $announced
        $summary.EnviousAgents, $summary.TotalEnvy, $summary.MaxEnvy, $summary.UtilitarianWelfare, $summary.WelfareLoss | Should -Be 20, 42, 4, 161, 11
        ($announced | Get-EnvyReport -PerAgent | Measure-Object Envy -Sum).Sum | Should -Be 42
        ($announced | Get-EnvyReport -PerPair | Measure-Object Amount -Sum).Sum | Should -Be 42
    }

    It 'survives Export-Csv and ConvertTo-Json' {
        ($fair | Get-EnvyReport | ConvertTo-Csv | ConvertFrom-Csv).RankProfile | Should -Be '0; 2'
        ($fair | Get-EnvyReport | ConvertTo-Json -WarningAction Stop | ConvertFrom-Json).RankProfile | Should -Be 0, 2
    }
}

Describe 'Get-Assignment' {
    It 'gives a flat row to an unplaced agent too' {
        $given = [pscustomobject] @{ Agent = 'Ana'; House = 'A' } | ConvertTo-Allocation -Instance $contested
        $given | Get-Assignment | Sort-Object Agent | ConvertTo-Csv -UseQuotes Never | Should -Be 'Agent,House,Rank,Score,Envy,Choice', 'Ana,A,1,2,0,1', 'Ben,,,0,1,'
    }

    It 'names envy as the reason only where envy was minimised' {
        ($fair | Get-Assignment -Explain)[0].Reason | Should -Be 'A (choice 1) was left empty to avoid envy: 1 other wants it too.'
        ($fair | Get-Assignment | ConvertTo-Allocation -Instance $contested | Get-Assignment -Explain)[0].Reason | Should -Not -Match 'envy'
    }
}

Describe 'Compare-Allocation' {
    It 'takes the later allocation second or from the pipeline' {
        $served = $contested | Find-SerialAllocation -Order Ben, Ana
        "$(Compare-Allocation $fair $served)", "$($served | Compare-Allocation $fair)" | Should -Be (@('Ben: C -> A (Gained)') * 2)
    }
}

Describe 'Export-AllocationReport' {
    It 'gives a command that repeats <_>' -ForEach @(
        '$round | Find-FairAllocation -Measure MaxEnvy -Seed 4'
        '$round | Find-MinimumEnvyAllocation -Measure TotalEnvy -NoWaste -Seed 7'
        '$round | Find-MinimumEnvyAllocation -MaxWelfareLoss 0.02'
        '$round | Find-WelfareAllocation -Objective Nash -Seed -3'
        '$round | Find-SerialAllocation -Order "Finn O''Brien", "Nia Roberts"'
        '$start | Invoke-AllocationRefinement -MaxMoves 3 -NoWorseOff'
        '$start | Invoke-AllocationRefinement -MinReduction 2'
    ) {
        $start = $announced
        $made = & ([scriptblock]::Create($_))
        $made | Export-AllocationReport "$TestDrive/report.html"
        $command = [regex]::Match((Get-Content "$TestDrive/report.html" -Raw), '<code id="command">(.*?)</code>').Groups[1].Value
        Compare-Allocation $made (& ([scriptblock]::Create([Net.WebUtility]::HtmlDecode($command)))) | Should -BeNullOrEmpty
    }

    It 'takes its words from a header, or else from parameters' {
        'Pupil name,Choice 1,Choice 2', 'Ana,A,B', 'Ben,A,B' | Set-Content "$TestDrive/pupils.csv"
        $placed = Import-AllocationInstance "$TestDrive/pupils.csv" | Find-FairAllocation
        $placed | Export-AllocationReport "$TestDrive/report.html" -HouseWord activity
        Get-Content "$TestDrive/report.html" -Raw | Should -Match '2 pupils,\s2 activities'
        $placed | Export-AllocationReport "$TestDrive/report.html" -AgentWord alumna, alumnae
        Get-Content "$TestDrive/report.html" -Raw | Should -Match '2 alumnae,\s2 houses'
    }

    It 'refuses a blank word' {
        { $fair | Export-AllocationReport "$TestDrive/blank.html" -HouseWord ' ' -ErrorAction Stop } |
            Should -Throw -ErrorId 'InvalidArgument,*'
    }

    It 'writes nothing if -<_> names no detail' -ForEach 'Property', 'GroupBy' {
        $unknown = @{ $_ = 'Year' }
        { $fair | Export-AllocationReport "$TestDrive/none.html" @unknown -ErrorAction Stop } | Should -Throw "*'Year'*"
        "$TestDrive/none.html" | Should -Not -Exist
    }

    It 'keeps an old file under -NoClobber and -WhatIf' {
        Set-Content "$TestDrive/old.html" 'old'
        { $fair | Export-AllocationReport "$TestDrive/old.html" -NoClobber -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        Export-AllocationReport $fair "$TestDrive/old.html" -WhatIf
        Get-Content "$TestDrive/old.html" | Should -Be 'old'
    }
}

Describe 'The default views' {
    BeforeAll {
        $long = 'Maria del Carmen Fernández de la Vega y Sanz'
        $wordy = New-AllocationInstance -Ranking @{ "$long 1" = "$long Hall", "$long Annex"; "$long 2" = "$long Hall", "$long Lodge" }
        $served = $wordy | Find-SerialAllocation
        $refined = $served | Invoke-AllocationRefinement -MaxMoves 1
    }

    It 'keep <Last> on 80 columns, with long names, for <Output>' -ForEach @(
        @{ Output = { $wordy }; Last = 'PreferenceCount' }
        @{ Output = { $refined }; Last = 'Moves' }
        @{ Output = { $refined.Moves }; Last = 'To' }
        @{ Output = { $refined | Get-Assignment }; Last = 'Envy' }
        @{ Output = { $refined | Get-Assignment -Explain }; Last = 'Reason' }
        @{ Output = { $refined | Get-EnvyReport }; Last = 'RankProfile' }
        @{ Output = { $served | Get-EnvyReport -PerAgent }; Last = 'EnviedBy' }
        @{ Output = { $served | Get-EnvyReport -PerPair }; Last = 'Amount' }
        @{ Output = { $served | Get-EnvyTradeoff -MaxMoves 1 }; Last = 'Status' }
        @{ Output = { Compare-Allocation $served $refined }; Last = 'Outcome' }
        @{ Output = { $refined | Test-ParetoOptimal -Detailed }; Last = 'Moves' }
        @{ Output = { New-RandomAllocationInstance -Agents 5 -Houses 9 -Kind SinglePeaked | Get-PreferenceStructure }; Last = 'DippedAxis' }
    ) {
        $text = & $Output | Out-String -Width 80
        $text | Should -MatchExactly "\b$Last\b"
        $text | Should -Not -Match '…'
    }
}
