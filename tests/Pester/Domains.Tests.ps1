BeforeAll {
    $shifts = New-AllocationInstance -Ranking @{ Ana = 'Noon', 'Early', 'Late'; Ben = 'Noon', 'Late', 'Early' }
    $cycle = New-AllocationInstance -Ranking @{ Ana = 'A', 'B', 'C'; Ben = 'B', 'C', 'A'; Cy = 'C', 'A', 'B' }

    function Get-Failure([scriptblock] $Script) {
        $failure = & $Script 2>&1
        @{ Id = ($failure.FullyQualifiedErrorId -split ',')[0]; Message = "$failure" }
    }
}

Describe 'Find-SinglePeakedAllocation' {
    It 'leaves a contested peak empty, and warns of it' {
        $fair = $shifts | Find-SinglePeakedAllocation -WarningVariable warnings -WarningAction SilentlyContinue
        ($fair | Get-Assignment | Sort-Object Agent).House | Should -Be 'Early', 'Late'
        $fair.EnviousAgents, $fair.Status, $fair.Method, $fair.IsParetoOptimal | Should -Be 0, 'Optimal', 'SinglePeaked', $false
        "$warnings" | Should -Match 'Noon'
    }

    It 'takes an axis in any letter case' {
        (Find-SinglePeakedAllocation $shifts -Axis late, NOON, Early -WarningAction Ignore).EnviousAgents | Should -Be 0
    }

    It 'refuses the axis <Axis> with <Id>' -ForEach @(
        @{ Axis = 'Noon', 'Early', 'Late'; Id = 'NotSinglePeaked'; Says = "'Early' lies between 'Noon' and 'Late', but 'Ben'" }
        @{ Axis = 'Early', 'Non', 'Late'; Id = 'UnknownHouse'; Says = "entry 2.*'Noon'" }
        @{ Axis = 'Early', 'Noon', 'early'; Id = 'InvalidArgument'; Says = 'entry 3.*second time' }
        @{ Axis = 'Early', 'Noon'; Id = 'InvalidArgument'; Says = 'leaves out.*Late' }
    ) {
        $failure = Get-Failure { $shifts | Find-SinglePeakedAllocation -Axis $Axis }
        $failure.Id | Should -Be $Id
        $failure.Message | Should -Match $Says
    }

    It 'names what rules out every axis, and goes on with the next round' {
        $fair = $cycle, $shifts | Find-SinglePeakedAllocation -ErrorVariable failures -ErrorAction SilentlyContinue -WarningAction Ignore
        $fair.Placed | Should -Be 2
        $failures[0].FullyQualifiedErrorId | Should -BeLike 'NotSinglePeaked,*'
        "$failures" | Should -Match "'Ben' \(B > C > A\).*Find-MinimumEnvyAllocation"
    }

    It 'hands seats and short lists to the general engine' {
        $round = New-RandomAllocationInstance 12 8 -Kind SinglePeaked -ListLength 4 -Capacity 2
        $fair = $round | Find-SinglePeakedAllocation -WarningAction Ignore
        $fair.Method | Should -Not -Be 'SinglePeaked'
        $fair.EnviousAgents | Should -Be ($round | Find-MinimumEnvyAllocation -WarningAction Ignore).EnviousAgents
    }

    It 'completes house names after <Line>' -ForEach @(
        @{ Line = '$completed | Find-SinglePeakedAllocation -Axis Early, n' }
        @{ Line = 'Find-SingleDippedAllocation $completed -Axis n' }
    ) {
        $global:completed = $shifts
        try { (TabExpansion2 $Line).CompletionMatches.CompletionText | Should -Be "'Noon'" }
        finally { Remove-Variable completed -Scope Global }
    }
}

Describe 'Find-SingleDippedAllocation' {
    It 'leaves two agents without envy' {
        $fair = New-RandomAllocationInstance 30 40 -Kind SingleDipped | Find-SingleDippedAllocation
        $fair.EnviousAgents, $fair.LowerBound, $fair.Method, $fair.IsParetoOptimal | Should -Be 28, 28, 'SingleDipped', $true
    }

    It 'refuses a round without an axis' {
        (Get-Failure { $cycle | Find-SingleDippedAllocation }).Id | Should -Be 'NotSingleDipped'
    }
}

Describe 'Get-PreferenceStructure' {
    It 'finds an axis that -Axis takes' {
        $structure = $shifts | Get-PreferenceStructure
        $structure.PeakedAxis | Should -Be 'Early', 'Noon', 'Late'
        ($shifts | Find-SinglePeakedAllocation -Axis $structure.PeakedAxis -WarningAction Ignore).Placed | Should -Be 2
    }

    It 'gives no axis where there is none' {
        $structure = $cycle | Get-PreferenceStructure
        $structure.IsSinglePeaked, $structure.PeakedAxis, $structure.IsSingleDipped, $structure.DippedAxis | Should -Be $false, $null, $false, $null
    }

    It 'prefers the order of the names, and writes it to CSV' {
        $round = New-RandomAllocationInstance 2 11 -Kind SinglePeaked -ListLength 2
        ($round | Get-PreferenceStructure | ConvertTo-Csv | ConvertFrom-Csv).PeakedAxis | Should -Be ((1..11).ForEach({ "h$_" }) -join '; ')
    }
}

Describe 'New-RandomAllocationInstance' {
    It 'makes a complete <_> round' -ForEach 'Ranked', 'Scored', 'SinglePeaked', 'SingleDipped' {
        $round = New-RandomAllocationInstance -Agents 20 -Houses 9 -Kind $_ -Seed 3
        $structure = $round | Get-PreferenceStructure
        $round.PreferenceCount | Should -Be 180
        $round.IsScored, $structure.IsSinglePeaked, $structure.IsSingleDipped | Should -Be ($_ -eq 'Scored'), ($_ -eq 'SinglePeaked'), ($_ -eq 'SingleDipped')
    }

    It 'refuses what it cannot make' {
        (Get-Failure { New-RandomAllocationInstance 100000 100000 }).Id | Should -Be 'TooLarge'
        (Get-Failure { New-RandomAllocationInstance 3 3 -ByDistance }).Id | Should -Be 'InvalidArgument'
        (Get-Failure { New-RandomAllocationInstance 3 3 -MaxScore 5 }).Id | Should -Be 'InvalidArgument'
    }
}
