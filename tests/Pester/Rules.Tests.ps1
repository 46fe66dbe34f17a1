BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }

    # The people of each house, with their details.
    function Get-House([FairAlloc.Model.AllocationInstance] $Round) {
        $Round | Find-FairAllocation 3>$null | Get-Assignment -Property * | Where-Object House | Group-Object House
    }

    $round = Import-AllocationInstance "$Repository/tests/Fixtures/Json/workshops.json"
}

Describe 'Add-AllocationRule' {
    It 'words <Words>' -ForEach @(
        @{ Rule = @{ Admit = 'year' }; Words = 'A house admits only the Year that it lists.' }
        @{
            Rule = @{ Require = 'Needs'; HouseColumn = 'Features' }
            Words = 'A house has the Features that its people ask for under Needs.'
        }
        @{ Rule = @{ Together = 'Team' }; Words = 'Those with the same Team stay together.' }
        @{ Rule = @{ Partner = 'Friend' }; Words = 'Those who name each other under Friend stay together.' }
        @{ Rule = @{ Separate = 'Level' }; Words = 'A house holds only one Level.' }
        @{ Rule = @{ Mix = 'Class'; AtLeast = 2; AtMost = 3 }; Words = 'A house holds none or 2 to 3 of each Class.' }
        @{ Rule = @{ Mix = 'Class'; AtMost = 2; Value = '7a' }; Words = 'A house holds at most 2 of Class 7a.' }
        @{ Rule = @{ Apart = 'Class' }; Words = 'A house holds at most 1 of each Class.' }
    ) {
        $ruled = $round | Add-AllocationRule @Rule 3>$null
        $ruled.Rules | Should -BeExactly $Words
        $round.Rules | Should -HaveCount 0
        $ruled | Export-AllocationInstance "$TestDrive/round.json"
        (Import-AllocationInstance "$TestDrive/round.json" 3>$null).Rules | Should -BeExactly $Words
    }

    It 'holds each rule of a pipeline in the result' {
        $houses = Get-House ($round | Add-AllocationRule -Admit Year | Add-AllocationRule -Partner Friend |
                Add-AllocationRule -Mix Class -AtMost 2)
        $houses.Group | Should -HaveCount 12
        ($houses | Where-Object Name -EQ Robotics).Group.Year | Should -BeIn '9', '10'
        $houses.Group.Where({ $_.Friend }).House | Select-Object -Unique | Should -HaveCount 1
        $houses.Group | Group-Object House, Class | ForEach-Object Count | Should -BeIn 1, 2
    }

    It 'names the rule in a reason' {
        $rows = $round | Add-AllocationRule -Admit Year | Add-AllocationRule -Together Team |
            Find-FairAllocation 3>$null | Get-Assignment -Explain
        $rows[0].Reason | Should -Match 'Placed with Ben Okafor'
        $rows[2].Reason | Should -Match 'Robotics .* is for Year 9 and 10'
    }

    It 'refuses an unknown column, and -Mix without a bound' {
        "$($round | Add-AllocationRule -Together Taem 2>&1)" | Should -Match "nearest name is 'Team'"
        Get-ErrorId { $round | Add-AllocationRule -GroupMinimum Load } | Should -Be InvalidArgument
        Get-ErrorId { $round | Add-AllocationRule -Mix Class } | Should -Be InvalidArgument
    }

    It 'warns, and still gives a round' {
        $ruled = $round | Add-AllocationRule -Together Email -WarningVariable said 3>$null
        $said.FullyQualifiedWarningId | Should -Be RuleIneffective
        $ruled.Rules | Should -HaveCount 1
    }

    It 'is advised by a search while people and houses share a column' {
        $null = $round | Find-FairAllocation -WarningVariable before 3>$null
        $null = $round | Add-AllocationRule -Admit Year | Find-FairAllocation -WarningVariable after 3>$null
        $before.FullyQualifiedWarningId | Should -Contain ColumnUnused
        $after.FullyQualifiedWarningId | Should -Not -Contain ColumnUnused
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = '$completedRound | Add-AllocationRule -Together Te'; Expected = "'Team'" }
        @{ Line = 'Add-AllocationRule $completedRound -Require Needs -HouseColumn F'; Expected = "'Features'" }
    ) {
        $global:completedRound = $round
        try { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected }
        finally { Remove-Variable completedRound -Scope Global }
    }
}
