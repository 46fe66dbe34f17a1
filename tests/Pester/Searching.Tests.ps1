BeforeAll {
    $examples = "$PSScriptRoot/../../examples"
    $round = Import-AllocationInstance "$examples/choices.csv" -HousePath "$examples/rooms.csv"
    $announced = Import-Allocation "$examples/announced.csv" -Instance $round
    $contested = New-AllocationInstance -Ranking @{ Ana = 'Attic', 'Loft'; Ben = 'Attic', 'Study' }
    $quiet = @{ WarningAction = 'SilentlyContinue' }
}

Describe 'Find-FairAllocation' {
    It 'fills the contested house, and says that the draw decided' {
        $fair = $contested | Find-FairAllocation -WarningVariable said
        $fair.Status, $fair.EnviousAgents, $fair.Welfare, $said.Count | Should -Be 'Optimal', 1, 3, 0
        ($fair | Get-Assignment -Explain | Where-Object Choice -EQ 2).Reason | Should -Match '2 wanted it for 1 seat, and the draw'
    }

    It 'gives the figures that the manual prints' {
        $manual = Get-Content "$PSScriptRoot/../../docs/choosing.md", "$PSScriptRoot/../../docs/first-round.md" | Out-String
        foreach ($cmdlet in 'Find-FairAllocation', 'Find-MinimumEnvyAllocation', 'Find-SerialAllocation') {
            $summary = & $cmdlet $round @quiet | Get-EnvyReport
            $figures = $summary.Placed, $summary.ChoiceProfile[0], $summary.EnviousAgents, $summary.WantedVacantHouses.Count
            $manual | Should -Match "\| ``$cmdlet``[^|]* \| $($figures -join ' \| ') \|"
        }
        $fair = $round | Find-FairAllocation
        $manual | Should -Match "(?m)^ +$($fair.Placed) +$($fair.EnviousAgents) $($fair.Status)\r?$"
        $manual | Should -Match "All $($fair.Placed) have a room that they listed, and $($fair.EnviousAgents) would"
    }
}

Describe 'Find-MinimumEnvyAllocation' {
    It 'warns of a wanted house that stays empty, with its price and the remedies' {
        $fair = $contested | Find-MinimumEnvyAllocation -WarningVariable said @quiet
        $fair.Status, $fair.EnviousAgents, $fair.Welfare | Should -Be 'Optimal', 0, 2
        $said.FullyQualifiedWarningId | Should -Be 'WantedHouseEmpty'
        "$said" | Should -Match "'Attic'.*costs 1 of the 3 points.*Find-FairAllocation.*-NoWaste.*-MaxWelfareLoss"
    }

    It 'fills that house under <Name>' -ForEach @{ Name = 'NoWaste'; Value = $true }, @{ Name = 'MaxWelfareLoss'; Value = 0.33 }, @{ Name = 'MaxWelfareLoss'; Value = 0 } {
        $limit = @{ $Name = $Value }
        $fair = $contested | Find-MinimumEnvyAllocation @limit -WarningVariable said
        $fair.EnviousAgents, $fair.Welfare, $said.Count | Should -Be 1, 3, 0
    }

    It 'says who is left out, and where the bottleneck is' {
        $short = New-AllocationInstance -Ranking @{ Ana = , 'Attic'; Ben = , 'Attic'; Cy = , 'Loft' }
        $result = $short | Find-MinimumEnvyAllocation -WarningVariable said @quiet
        $left = ($result | Get-Assignment | Where-Object { -not $_.House }).Agent
        "$said" | Should -Match "unplaced: '$left'.*Full, or held back by a rule: 'Attic'\."
    }

    It 'names the rules in conflict, and goes on to the next piped round' {
        $clash = New-AllocationInstance -Ranking @{ Ana = , 'Attic'; Ben = , 'Attic' } -Pin @{ Ana = 'Attic'; Ben = 'Attic' }
        $results = $clash, $contested | Find-MinimumEnvyAllocation -ErrorVariable failed -ErrorAction SilentlyContinue @quiet
        $results | Should -HaveCount 1
        $failed[0].FullyQualifiedErrorId | Should -BeLike 'Infeasible,*'
        "$failed" | Should -Match "'Attic' has a capacity of 1.*is pinned to 'Attic'"
    }

    It 'gives the best so far and a warning when time is up' {
        $rushed = $round | Find-MinimumEnvyAllocation -TimeLimitSeconds 0 -WarningVariable said @quiet
        $rushed.Status, $rushed.Placed | Should -Be 'Feasible', 40
        "$said" | Should -Match '-TimeLimitSeconds'
    }
}

Describe 'Invoke-AllocationRefinement' {
    It 'gives the same figures by <_> as the trade-off curve' -ForEach 'Auto', 'Search', 'Solver', 'Derandomized' {
        $refined = $announced | Invoke-AllocationRefinement -MaxMoves 2 -Method $_ @quiet
        $point = ($announced | Get-EnvyTradeoff -MaxMoves 2)[2]
        $refined.Status, $refined.EnviousAgents, $refined.Moves.Count | Should -Be 'Optimal', $point.Envy, $point.Allocation.Moves.Count
        $refined.EnviousAgents | Should -BeLessThan $announced.EnviousAgents
    }

    It 'refuses a negative budget, no budget, and a reduction out of reach' {
        { $announced | Invoke-AllocationRefinement -MaxMoves -1 } | Should -Throw '*MaxMoves*'
        { $announced | Invoke-AllocationRefinement -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidArgument,*'
        { $announced | Invoke-AllocationRefinement -MinReduction 15 -ErrorAction Stop } | Should -Throw -ErrorId 'ReductionNotReachable,*'
    }

    It 'warns of a wanted house that its moves empty' {
        $refined = $contested | Find-WelfareAllocation | Invoke-AllocationRefinement -MaxMoves 1 -WarningVariable said @quiet
        "$said" | Should -Match "empty: 'Attic'\. Points .* from 3 to 2\. -NoWorseOff"
        ($refined | ConvertTo-Csv | ConvertFrom-Csv).Moves | Should -Match ': Attic -> '
    }

    It 'says when a method hands over' {
        $refined = $announced | Invoke-AllocationRefinement -MaxMoves 2 -Method ColorCoding -MaxWelfareLoss 0.01 -WarningVariable said @quiet
        $refined.Method | Should -Be 'Solver'
        "$said" | Should -Match 'ColorCoding cannot honour'
    }
}

Describe 'The other searches' {
    It 'follow an order of seniority, and refuse an unknown name' {
        ($contested | Find-SerialAllocation -Order ben, Ana | Get-Assignment | Where-Object House -EQ Attic).Agent | Should -Be 'Ben'
        { $contested | Find-SerialAllocation -Order Bem -ErrorAction Stop } | Should -Throw "*nearest name is 'Ben'*" -ErrorId 'UnknownAgent,*'
    }

    It 'give a witness against Pareto optimality, and an improvement' {
        $fair = $contested | Find-MinimumEnvyAllocation @quiet
        ($fair | Test-ParetoOptimal -Detailed).Moves.To | Should -Be 'Attic'
        $fair | Invoke-ParetoImprovement | Test-ParetoOptimal | Should -BeTrue
    }

    It 'place a latecomer by moving someone only if that is allowed' {
        $late = New-AllocationInstance -Ranking @{ Ana = 'Attic', 'Loft'; Ben = , 'Attic' }
        $given = [pscustomobject] @{ Agent = 'Ana'; House = 'Attic' } | ConvertTo-Allocation -Instance $late @quiet
        ($given | Complete-Allocation @quiet).Placed | Should -Be 1
        ($given | Complete-Allocation -MaxMoves 1).Moves | Sort-Object Agent | ForEach-Object To | Should -Be 'Loft', 'Attic'
        ($given | Complete-Allocation -AllowUnlisted).Moves.To | Should -Be 'Loft'
    }
}

Describe 'Lists on results' {
    It 'can be indexed' {
        $ruled = Import-AllocationInstance "$examples/bids.csv" -HousePath "$examples/projects.csv" -GroupPath "$examples/supervisors.csv"
        $lists = $ruled.Agents, $ruled.Houses, $ruled.Preferences, $ruled.HouseTable, $ruled.GroupTable, $round.Source.PreferenceColumns,
            ($announced | Get-EnvyReport).RankProfile, ($announced | Invoke-AllocationRefinement -MaxMoves 5).Moves,
            (New-RandomAllocationInstance 5 6 -Kind SinglePeaked | Get-PreferenceStructure).PeakedAxis
        foreach ($list in $lists) {
            "$($list[1])" | Should -Be "$(@($list)[1])"
        }
    }
}
