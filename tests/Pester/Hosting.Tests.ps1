BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    $round = Import-AllocationInstance "$Repository/examples/choices.csv" -HousePath "$Repository/examples/rooms.csv"
    $announced = Import-Allocation "$Repository/examples/announced.csv" -Instance $round
}

Describe 'Living in a shell' {
    It 'works where other versions of CsvHelper and Protobuf are loaded, and leaves them in use' {
        $libraries = "$(Get-ToolPackage CsvHelper 27.2.1)/lib/netstandard2.1/CsvHelper.dll", "$(Get-ToolPackage Google.Protobuf 3.21.11)/lib/net5.0/Google.Protobuf.dll"
        $run = Invoke-FreshShell -ArgumentList $libraries {
            $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
            Add-Type -LiteralPath $args
            $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
            $refined = Import-Allocation announced.csv -Instance $round | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver
            $refined | Export-Allocation result.csv
            $refined.EnviousAgents
            [CsvHelper.CsvReader].Assembly.GetName().Version.Major
            [Google.Protobuf.ByteString].Assembly.GetName().Version.Minor
        }
        $run.Errors | Should -BeNullOrEmpty
        $run.Lines | Should -Be 17, 27, 21
    }

    It 'gives the same answers under ForEach-Object -Parallel, from a first import on' {
        $run = Invoke-FreshShell {
            1..4 | ForEach-Object -ThrottleLimit 4 -Parallel {
                $WarningPreference = 'SilentlyContinue'
                $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
                $refined = Import-Allocation announced.csv -Instance $round | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver
                "$($refined.EnviousAgents) $(($round | Find-MinimumEnvyAllocation | Get-Assignment).House)"
            }
        }
        $expected = "17 $(($round | Find-MinimumEnvyAllocation -WarningAction Ignore | Get-Assignment).House)"
        $run.Errors | Should -BeNullOrEmpty
        $run.Lines | Should -Be (@($expected) * 4)
    }

    It 'passes an instance to other runspaces' {
        1..2 | ForEach-Object -Parallel {
            Import-Module $using:BuiltModule
            ($using:round | Find-MinimumEnvyAllocation -Seed $_ -WarningAction Ignore).EnviousAgents
        } | Should -Be 15, 15
    }

    It 'lets scripts name its types, after a second import too' {
        $run = Invoke-FreshShell {
            Import-Module FairAlloc
            Remove-Module FairAlloc
            Import-Module FairAlloc -Force
            [FairAlloc.Results.Allocation] $result = New-AllocationInstance -Ranking @{ Ana = 'A' } | Find-SerialAllocation
            $result.Status -eq [FairAlloc.Results.AllocationStatus]::Optimal
            try { Import-AllocationInstance missing.csv -ErrorAction Stop } catch [FairAlloc.Model.FairAllocException] { "$($_.Exception.Id)" }
        }
        $run.Lines | Should -Be 'True', 'FileNotFound'
    }

    It 'works without its solver, and says so where it is needed' {
        $modules = New-Item -ItemType Directory "$TestDrive/portable/FairAlloc"
        Get-ChildItem -LiteralPath $BuiltModule | Where-Object Name -NE runtimes | Copy-Item -Destination $modules -Recurse
        $run = Invoke-FreshShell -Environment @{ PSModulePath = Split-Path $modules } {
            $WarningPreference = 'SilentlyContinue'
            $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
            $announced = Import-Allocation announced.csv -Instance $round
            foreach ($attempt in 1, 2) {
                try { $announced | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver -ErrorAction Stop } catch { "$($_.Exception.Id)" }
            }
            ($round | Find-WelfareAllocation -Objective Utilitarian).Welfare
            ($announced | Invoke-AllocationRefinement -MaxMoves 5 -Method Search).EnviousAgents
            ($announced | Get-EnvyReport).WelfareLoss
        }
        $run.Errors | Should -BeNullOrEmpty
        $run.Lines | Should -Be 'SolverUnavailable', 'SolverUnavailable', 172, 17, 11
    }
}

Describe 'Stopping a pipeline' {
    It 'ends <_> and leaves the runspace usable' -ForEach @(
        'Find-MinimumEnvyAllocation -Measure MaxEnvy'
        'Find-SerialAllocation | Invoke-AllocationRefinement -MaxMoves 100 -Measure TotalEnvy -Method Solver'
    ) {
        $hard = New-RandomAllocationInstance -Agents 150 -Houses 180 -Kind Ranked
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument($BuiltModule).Invoke()
        $shell.Commands.Clear()
        $running = $shell.AddScript("`$args[0] | $_ -TimeLimitSeconds 3600").AddArgument($hard).BeginInvoke()
        while (-not $running.IsCompleted -and $shell.Streams.Progress.Count -lt 4) {
            Start-Sleep -Milliseconds 50
        }

        # Only a stop that is ignored takes this long.
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        $shell.Commands.Clear()
        $shell.AddScript('($args[0] | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver).EnviousAgents').AddArgument($announced).Invoke() | Should -Be 17
        $shell.Dispose()
    }
}

Describe 'A scheduled script' {
    It 'exits non-zero with -ErrorAction Stop, and goes on without it' {
        $stopped = Invoke-FreshShell { Import-AllocationInstance missing.csv -ErrorAction Stop; 'went on' }
        $stopped.ExitCode | Should -Not -Be 0
        $stopped.Lines | Should -Not -Contain 'went on'
        $stopped.Errors | Should -Match 'missing\.csv'
        (Invoke-FreshShell { Import-AllocationInstance missing.csv; 'went on' }).Lines | Should -Be 'went on'
    }

    It 'is never asked before a file is replaced' {
        $run = Invoke-FreshShell {
            $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
            $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
            $result = $round | Find-SerialAllocation
            foreach ($time in 1, 2) {
                $round | Export-AllocationInstance round.json
                $result | Export-Allocation announced.csv
                $result | Export-AllocationReport report.html
            }
            'done'
        }
        $run.Errors | Should -BeNullOrEmpty
        $run.Lines | Should -Be 'done'
    }
}
