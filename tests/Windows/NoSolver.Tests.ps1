BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $examples = "$PSScriptRoot\..\..\examples"
    $round = Import-AllocationInstance "$examples\choices.csv" -HousePath "$examples\rooms.csv"
    $explanation = @{
        'old-runtime' = '*runtime 14.44 or later, and vcruntime140.dll is 14.38. Install it from*'
        'no-runtime'  = '*runtime 14.44 or later, and vcruntime140.dll is missing. Install it from*'
        'damaged'     = '*files for win-x64 are missing or cannot be loaded. Install FairAlloc again*'
    }[$env:FAIRALLOC_MACHINE]
}

Describe 'Where the solver cannot work' {
    It 'a job that asks for it is told why, every time' {
        $announced = Import-Allocation "$examples\announced.csv" -Instance $round
        foreach ($attempt in 1, 2) {
            { $announced | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver -ErrorAction Stop } |
                Should -Throw $explanation -ErrorId 'SolverUnavailable,*'
        }
    }

    It 'a search that falls short without it says so' {
        # This search turns to the solver within a second, and without it hardly raises its bound.
        $result = New-RandomAllocationInstance 40 50 -Kind Scored -MaxScore 10000000 -Seed 3 |
            Find-MinimumEnvyAllocation -Measure MaxEnvy -MaxWelfareLoss 0.01 -TimeLimitSeconds 10 -WarningVariable seen
        $result.Status | Should -Be Feasible
        ($seen | Where-Object FullyQualifiedWarningId -EQ SolverUnavailable).Message | Should -BeLike $explanation
    }

    It 'the main job is proven, and says nothing of it' {
        ($round | Find-FairAllocation -WarningVariable seen).Status | Should -Be Optimal
        $seen.FullyQualifiedWarningId | Should -Not -Contain SolverUnavailable
    }

    It 'the shell outlives a collection of whatever was left' {
        [GC]::Collect()
        [GC]::WaitForPendingFinalizers()
        ($round | Find-MinimumEnvyAllocation).EnviousAgents | Should -Be 15
    }
}
