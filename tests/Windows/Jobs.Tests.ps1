BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $examples = "$PSScriptRoot\..\..\examples"
    $round = Import-AllocationInstance "$examples\choices.csv" -HousePath "$examples\rooms.csv"
}

Describe 'The package for Windows' {
    It 'runs as Windows, and holds no other platform' {
        $IsWindows | Should -BeTrue
        (Get-ChildItem "$((Get-Module FairAlloc).ModuleBase)\runtimes").Name | Should -Be 'win-x64'
    }

    It 'proves the least envy of the example' {
        $result = $round | Find-MinimumEnvyAllocation
        "$($result.Status) $($result.EnviousAgents)" | Should -Be 'Optimal 15'
    }

    It 'gives the same allocations as Linux where the solver is not needed' {
        $onLinux = Get-Content -LiteralPath $env:FAIRALLOC_ANSWERS | ConvertFrom-Json
        $onLinux -match ' Optimal: ' | Should -HaveCount 12
        & "$PSScriptRoot\Get-Answers.ps1" | Should -BeExactly $onLinux
    }
}

Describe 'The solver' {
    It 'runs when it is asked for' {
        $announced = Import-Allocation "$examples\announced.csv" -Instance $round
        $result = $announced | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver
        "$($result.Status) $($result.EnviousAgents)" | Should -Be 'Optimal 17'
    }

    It 'runs when a default search turns to it, and the result names the platform' {
        $result = New-RandomAllocationInstance 40 50 -Kind Scored -MaxScore 10000000 -Seed 3 |
            Find-MinimumEnvyAllocation -Measure MaxEnvy -MaxWelfareLoss 0.01
        $result.Status | Should -Be Optimal
        $result | Export-Allocation "$TestDrive\solved.json"
        Import-Allocation "$TestDrive\solved.json" | Export-AllocationReport "$TestDrive\solved.html"
        "$TestDrive\solved.html" | Should -FileContentMatch '<dt>Platform</dt><dd>win-x64</dd>'
    }
}
