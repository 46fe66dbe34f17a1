BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
}

Describe 'The scripts in examples/' {
    BeforeEach {
        $folder = New-Scratch
    }

    It 'draw rooms, and leave no wanted one empty' {
        & "$folder/Invoke-RoomDraw.ps1" -OutputFolder "$folder/out" 3>$null | Should -Match 'places 40'
        $round = Import-AllocationInstance "$folder/choices.csv" -HousePath "$folder/rooms.csv"
        (Import-Allocation "$folder/out/room-draw.csv" -Instance $round | Get-EnvyReport).WantedVacantHouses | Should -HaveCount 0
        "$folder/out/room-draw.html" | Should -Exist
    }

    It 'run a project round within its quotas and minimum sizes' {
        $explained = & "$folder/Invoke-ProjectRound.ps1" -OutputFolder $folder 3>$null
        $rows = Import-Csv "$folder/project-round.csv"
        $projects = Import-Csv "$folder/projects.csv"
        @($rows.Where({ $_.House })) | Should -HaveCount 24
        $explained.Reason -match 'choice 1' | Should -HaveCount $rows.Where({ $_.Rank -ne 1 }).Count
        foreach ($project in $projects.Where({ $_.House -in $rows.House })) {
            $rows.Where({ $_.House -eq $project.House }).Count | Should -BeGreaterOrEqual ([int] $project.Minimum)
        }
        foreach ($supervisor in Import-Csv "$folder/supervisors.csv") {
            $own = $projects.Where({ $_.Group -eq $supervisor.Group }).House
            $rows.Where({ $_.House -in $own }).Count | Should -BeLessOrEqual ([int] $supervisor.Capacity)
        }
    }

    It 'repair an allocation after one person leaves and another joins' {
        $choices = Get-Content "$folder/choices.csv"
        Set-Content "$folder/choices.csv" (($choices -notmatch '^Ana Ribeiro') + ($choices -match '^Ana Ribeiro' -replace 'Ana Ribeiro', 'Omar Said'))
        $before = Import-Csv "$folder/announced.csv"
        $run = Invoke-FreshShell -File "$folder/Repair-Allocation.ps1" -Folder $folder
        $run.ExitCode | Should -Be 0
        (Compare-Object $before (Import-Csv "$folder/repaired.csv") -Property Agent, House).Agent | Sort-Object | Should -Be 'Ana Ribeiro', 'Omar Said'
    }

    It 'exit non-zero on bad data, and keep the old allocation' {
        Add-Content "$folder/choices.csv" 'Omar Said,Towr 1,,,,'
        $before = Get-Content "$folder/announced.csv" -Raw
        $run = Invoke-FreshShell -File "$folder/Repair-Allocation.ps1" -Folder $folder -ArgumentList '-OutputPath', 'announced.csv'
        $run.ExitCode | Should -Be 1
        $run.Errors | Should -Match 'Towr'
        Get-Content "$folder/announced.csv" -Raw | Should -Be $before
    }
}
