BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    $WarningPreference = 'SilentlyContinue'
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }
    function Get-Place([Parameter(ValueFromPipeline)] [psobject] $Allocation) {
        process { ($Allocation | Get-Assignment).ForEach({ "$($_.Agent):$($_.House)" }) -join ' ' }
    }

    # Each row is a name, two choices and one detail.
    function New-Round([string] $Column, [string[]] $Rows, [string[]] $Houses = @('Attic,1', 'Loft,1')) {
        Set-Content "$TestDrive/choices.csv" (@("Name,Choice 1,Choice 2,$Column") + $Rows)
        Set-Content "$TestDrive/houses.csv" (@('House,Capacity') + $Houses)
        Import-AllocationInstance "$TestDrive/choices.csv" -HousePath "$TestDrive/houses.csv" -DetailColumn $Column
    }

    function Get-Page([psobject] $Allocation) {
        $Allocation | Export-AllocationReport "$TestDrive/report.html"
        (Get-Content "$TestDrive/report.html" -Raw) -replace '<[^>]+>' -replace '\s+', ' '
    }

    # Both can be placed only if Ana is passed over.
    $dilemma = New-Round Points 'Ana,Attic,Loft,40', 'Ben,Attic,,35' | Add-AllocationRule -Priority Points -First Highest

    # A swap mends Ana's claim.
    $rivals = New-Round Points 'Ana,Attic,Loft,40', 'Ben,Attic,Loft,35' | Add-AllocationRule -Priority Points -First Highest
    $unjust = @{ Agent = 'Ana'; House = 'Loft' }, @{ Agent = 'Ben'; House = 'Attic' } | ConvertTo-Allocation $rivals
}

Describe 'Add-AllocationRule -Priority' {
    It 'gives <Winner> the attic with <Ana> and <Ben>, -First <First>' -ForEach @(
        @{ Ana = '9'; Ben = '10'; First = 'Highest'; Winner = 'Ben' }
        @{ Ana = '9'; Ben = '10'; First = 'Lowest'; Winner = 'Ana' }
        @{ Ana = '2026-01-05'; Ben = '2025-12-31'; First = 'Lowest'; Winner = 'Ben' }
        @{ Ana = ''; Ben = '10'; First = 'Lowest'; Winner = 'Ben' }
    ) {
        $round = New-Round Since "Ana,Attic,Loft,$Ana", "Ben,Attic,Loft,$Ben" | Add-AllocationRule -Priority Since -First $First
        foreach ($seed in 1..4) {
            $round | Find-StableAllocation -Seed $seed | Get-Place | Should -Match "${Winner}:Attic"
        }
    }

    It 'shows the rule with the round' {
        $dilemma | Out-String | Should -Match 'Rules +: Those with the highest Points come first'
    }

    It 'warns of someone without a value' {
        $null = New-Round Points 'Ana,Attic,Loft,', 'Ben,Attic,Loft,3' |
            Add-AllocationRule -Priority Points -First Highest -WarningVariable said
        $said.FullyQualifiedWarningId | Should -Be RuleValueDoubtful
        "$said" | Should -Match "come last: 'Ana'"
    }

    It 'refuses a word among the numbers, and names its row' {
        $refusal = New-Round Points 'Ana,Attic,Loft,high', 'Ben,Attic,Loft,3' |
            Add-AllocationRule -Priority Points -First Highest 2>&1
        $refusal.FullyQualifiedErrorId | Should -BeLike 'InvalidCell,*'
        "$refusal" | Should -Match "'Ana': 'high'"
    }
}

Describe 'Add-AllocationRule -Tenant' {
    It 'keeps a tenant in a room that she did not list, under <_>' -ForEach 'Find-FairAllocation', 'Find-StableAllocation', 'Find-SerialAllocation' {
        $round = New-Round Home 'Ana,Attic,,Loft', 'Ben,Attic,Loft,Attic', 'Cy,Loft,Attic,' | Add-AllocationRule -Tenant Home
        $result = $round | & $_
        $result | Get-Place | Should -Be 'Ana:Loft Ben:Attic Cy:'
        ($result | Get-Assignment -Explain)[0].Reason | Should -BeLike 'Keeps Loft as its tenant.*'
    }

    It 'lets two tenants swap' {
        New-Round Home 'Ana,Attic,Loft,Loft', 'Ben,Loft,Attic,Attic' | Add-AllocationRule -Tenant Home |
            Find-FairAllocation | Get-Place | Should -Be 'Ana:Attic Ben:Loft'
    }

    It 'refuses a room that the round lacks' {
        Get-ErrorId { New-Round Home 'Ana,Attic,Loft,Lofts', 'Ben,Attic,Loft,' | Add-AllocationRule -Tenant Home } |
            Should -Be UnknownHouse
    }
}

Describe 'Find-StableAllocation' {
    It 'passes nobody over with -Method <_>, and says who would place more' -ForEach 'Auto', 'DeferredAcceptance' {
        $stable = $dilemma | Find-StableAllocation -Method $_ -WarningVariable said
        $stable | Get-Place | Should -Be 'Ana:Attic Ben:'
        $stable.JustifiedEnvy, $stable.Status | Should -Be 0, 'Optimal'
        $said.FullyQualifiedWarningId | Should -Be AgentsUnplaced
        "$said" | Should -Match 'Find-FairAllocation may place more'
    }

    It 'refuses a rule by name under deferred acceptance, and keeps it otherwise' {
        $round = New-Round Year 'Ana,Attic,Loft,7', 'Ben,Attic,Loft,8' -Houses 'Attic,2', 'Loft,2' |
            Add-AllocationRule -Priority Year -First Highest | Add-AllocationRule -Separate Year
        "$($round | Find-StableAllocation -Method DeferredAcceptance 2>&1)" | Should -Match 'only one Year.*without -Method'
        $round | Find-StableAllocation | Get-Place | Should -Be 'Ana:Loft Ben:Attic'
    }

    It 'warns of a round without priorities' {
        $null = New-AllocationInstance @{ Ana = 'Attic' } | Find-StableAllocation -WarningVariable said
        $said.FullyQualifiedWarningId | Should -Be NoPriorities
    }

    It 'gives the figures of docs/priorities.md' {
        $housing = "$Repository/examples/housing"
        $round = Import-AllocationInstance $housing/applications.csv -HousePath $housing/rooms.csv -AgentPath $housing/residents.csv |
            Add-AllocationRule -Priority Terms -First Highest | Add-AllocationRule -Tenant 'Current room'
        $page = Get-Content "$Repository/docs/priorities.md" -Raw
        foreach ($command in 'Find-FairAllocation', 'Find-StableAllocation', 'Find-StableAllocation -Method DeferredAcceptance') {
            $result = & ([scriptblock]::Create("`$round | $command"))
            $page | Should -Match ([regex]::Escape("``$command`` | $($result.Placed) | $($result.JustifiedEnvy) |"))
        }
    }
}

Describe 'JustifiedEnvy' {
    It 'comes after places in Find-FairAllocation, with a warning' {
        $fair = $dilemma | Find-FairAllocation -WarningVariable said
        $fair | Get-Place | Should -Be 'Ana:Loft Ben:Attic'
        $fair | Out-String | Should -Match 'JustifiedEnvy +: 1'
        $said.FullyQualifiedWarningId | Should -Be ClaimsLeft
        "$said" | Should -Match "^1 person has a claim.*'Ana'.*Find-StableAllocation"
        Get-ErrorId { $dilemma | Find-FairAllocation -Measure JustifiedEnvy } | Should -Be InvalidArgument
    }

    It 'is warned of by a search that ignores priorities' {
        $null = $rivals | Find-SerialAllocation -Order Ben, Ana -WarningVariable said
        $said.FullyQualifiedWarningId | Should -Be ClaimsLeft
    }

    It 'is a measure of Find-MinimumEnvyAllocation' {
        foreach ($seed in 1..4) {
            $rivals | Find-MinimumEnvyAllocation -Measure JustifiedEnvy -Seed $seed | Get-Place | Should -Be 'Ana:Attic Ben:Loft'
        }
    }

    It 'is a measure of Invoke-AllocationRefinement' {
        $unjust | Invoke-AllocationRefinement -Measure JustifiedEnvy -MaxMoves 2 | Get-Place | Should -Be 'Ana:Attic Ben:Loft'
        ($unjust | Invoke-AllocationRefinement -MaxMoves 2).Moves | Should -HaveCount 0
    }

    It 'is a measure of Get-EnvyTradeoff' {
        ($unjust | Get-EnvyTradeoff -Measure JustifiedEnvy -MaxMoves 2).Envy | Should -Be 1, 1, 0
    }

    It 'is a measure of Complete-Allocation' {
        $empty = @{ Agent = 'Ana'; House = '' }, @{ Agent = 'Ben'; House = '' } | ConvertTo-Allocation $rivals
        foreach ($seed in 1..4) {
            $empty | Complete-Allocation -Measure JustifiedEnvy -Seed $seed | Get-Place | Should -Be 'Ana:Attic Ben:Loft'
        }
    }

    It 'is shown by Get-EnvyReport, as a whole, by person and by pair' {
        ($unjust | Get-EnvyReport).JustifiedEnvy | Should -Be 1
        ($unjust | Get-EnvyReport -PerAgent)[0].Claims | Should -Be Attic
        $pair = $unjust | Get-EnvyReport -PerPair
        $pair.Agent, $pair.EnviedAgent, $pair.IsJustified | Should -Be 'Ana', 'Ben', $true
        ($rivals | Find-StableAllocation | Get-EnvyReport -PerPair).IsJustified | Should -BeExactly $false
    }
}

Describe 'The answer to an appeal' {
    It 'gives the cut-off of a large house by <Column>, and the report only that' -ForEach @(
        @{ Column = 'Points'; Cutoff = 'at least 41 Points'; Own = '35 Points' }
        @{ Column = 'Grade'; Cutoff = 'Grade 41 or higher'; Own = 'Grade 35' }
    ) {
        $rows = @('Ana,Attic,Loft,35') + (1..5).ForEach({ "Rival $_,Attic,Loft,4$_" })
        $stable = New-Round $Column $rows -Houses 'Attic,5', 'Loft,5' |
            Add-AllocationRule -Priority $Column -First Highest | Find-StableAllocation
        ($stable | Get-Assignment -Explain)[0].Reason | Should -BeLike "*All 5 in Attic have $Cutoff; you have $Own."
        $page = Get-Page $stable
        $page | Should -Match "All have $Cutoff"
        $page | Should -Not -Match $Own
    }

    It 'gives no figure of a single room' {
        $reason = ($rivals | Find-StableAllocation | Get-Assignment -Explain)[1].Reason
        $reason | Should -BeLike '*priority decided. Nobody in Attic has a lower priority; you have 35 Points.'
        $reason | Should -Not -Match '40'
    }

    It 'shows in the report how many more can be placed, and for how many claims' {
        Get-Page ($dilemma | Find-StableAllocation) | Should -Match '1 more person can be placed, at the price of 1 more with a claim'
    }
}

Describe 'Priorities in JSON' {
    It 'come back with an allocation, its claims and its reasons' {
        $fair = $dilemma | Find-FairAllocation
        $fair | Export-Allocation "$TestDrive/fair.json"
        $read = Import-Allocation "$TestDrive/fair.json"
        $read.Status, $read.JustifiedEnvy | Should -Be 'Optimal', 1
        ($read | Get-Assignment -Explain).Reason | Should -Be ($fair | Get-Assignment -Explain).Reason
    }

    It 'are read as docs/json-format.md describes them' {
        $lists = 'Ana', 'Ben', 'Cy' | ForEach-Object { @{ name = $_; ranking = 'Attic', 'Loft' } }
        $rules = @(
            @{ rule = 'priorityTable'; rankings = @{ Attic = @{ Ana = 2; Ben = 1 }; Loft = @{ Ana = 1 } } }
            @{ rule = 'tenant'; settings = @{ column = 'Home' }; agentHouses = @{ Cy = 'Loft' } }
        )
        $houses = @{ name = 'Attic' }, @{ name = 'Loft' }
        @{ format = 'FairAlloc.Instance'; version = 2; kind = 'ranked'; houses = $houses; agents = $lists; rules = $rules } |
            ConvertTo-Json -Depth 5 | Set-Content "$TestDrive/round.json"
        Import-AllocationInstance "$TestDrive/round.json" | Find-StableAllocation | Get-Place | Should -Be 'Ana: Ben:Attic Cy:Loft'
    }
}
