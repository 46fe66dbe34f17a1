Describe 'The benchmark' {
    BeforeAll {
        Set-Content "$TestDrive/cases.psd1" @'
@{
    RealRounds = @{}
    Tables = @(@{ Title = 'Small'; Cases = @(
        @{ Name = 'Waste'; Job = @{ Kind = 'LeastEnvy'; NoWaste = $true; Limit = 60 }; Rounds = 'school 20 5'
            Seeds = 1; Peers = $true }
        @{ Name = 'Claims'; Job = @{ Kind = 'Fair'; PriorityTable = $true; Limit = 60 }; Rounds = 'market 12 8'
            Seeds = 1; Peers = $true }
    ) })
}
'@
        $options = @{ CasePath = "$TestDrive/cases.psd1"; OutputPath = "$TestDrive/bench" }
        $tables = & "$PSScriptRoot/../../bench/Invoke-Bench.ps1" @options 6> $null
        $waste = [FairAlloc.Bench.Trial]::new("$TestDrive/bench/trials/Small-Waste-school-20-5/1")
        $claims = [FairAlloc.Bench.Trial]::new("$TestDrive/bench/trials/Small-Claims-market-12-8/1")

        # Has the referee judge an allocation that a contender calls proven.
        function Submit-Answer([string[]] $Rows) {
            Set-Content "$($waste.Folder)/Other.csv" (@('Agent,House') + $Rows)
            Set-Content "$($waste.Folder)/Other.report.json" '{ "IsProven": true }'
            $waste.Judge('Other', $null)
        }
    }

    It 'gets the optimum of FairAlloc from <_>' -ForEach 'SCIP', 'CBC', 'HiGHS', 'CP-SAT' {
        foreach ($trial in $waste, $claims) {
            $own = $trial.OutcomeOf('FairAlloc').Goals.Value
            $trial.OutcomeOf($_).Goals.Value | Should -Be $own
            $trial.OutcomeOf($_).Goals.Bound | Should -Be $own
        }
    }

    It 'prints a row of Markdown for each round' {
        $tables -match '^\| (Waste|Claims) \| \w+ \d+ × \d+ \| 60 \| [\d.]+ s \|.* times as fast' | Should -HaveCount 2
    }

    It 'draws the round that the random module of Python draws' {
        [FairAlloc.Bench.Rounds.Generator]::Write('rooms', 1000, 2000, 77, $TestDrive)
        Get-Content "$TestDrive/prefs.csv" -Tail 1 | Should -Be 'a1000,h1184,5'
    }

    It 'refuses an answer that breaks a rule' {
        $first = (Get-Content "$($waste.RoundFolder)/prefs.csv")[1] -replace ',1$'
        (Submit-Answer $first).Fault | Should -Not -BeNullOrEmpty
    }

    It 'exposes a proof that another answer disproves' {
        # With nobody placed, every house is below its minimum, so no seat counts as wasted.
        (Submit-Answer @()).Fault | Should -BeNullOrEmpty
        [FairAlloc.Bench.Judging.Standings]::new($waste, 'Other').Faults |
            Should -BeLike 'Other is WRONG in *: it bounds Placed by 0, but FairAlloc has *'
    }
}
