BeforeAll {
    . "$PSScriptRoot/Shell.ps1"

    # Every file and folder with its content, to show that a run changed nothing.
    function Get-Snapshot([string] $Folder) {
        $items = Get-ChildItem $Folder -Recurse -Force
        $items.ForEach({ $_.PSIsContainer ? $_.Name : "$($_.Name) $((Get-FileHash $_).Hash)" }) -join "`n"
    }

    function Limit-File([string] $Path, [int] $Rows) {
        Set-Content $Path (Get-Content $Path -TotalCount ($Rows + 1))
    }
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

Describe '<Script>, unattended' -ForEach @(
    @{ Script = 'Invoke-RoomDraw.ps1'; Answers = 'choices.csv'; Result = 'room-draw.csv' }
    @{ Script = 'Invoke-ProjectRound.ps1'; Answers = 'bids.csv'; Result = 'project-round.csv' }
) {
    BeforeEach {
        $folder = New-Scratch
        function Invoke-Draw { $null = & "$folder/$Script" -OutputFolder "$folder/out" @args 3>$null }
    }

    It 'writes nothing under -WhatIf' {
        $before = Get-Snapshot $folder
        Invoke-Draw -WhatIf
        Get-Snapshot $folder | Should -Be $before
    }

    It 'gives the same result when run twice' {
        Invoke-Draw
        $first = Get-Content "$folder/out/$Result"
        (Invoke-FreshShell -File "$folder/$Script" -Folder "$folder/out").ExitCode | Should -Be 0
        Get-Content "$folder/out/$Result" | Should -Be $first
    }

    It 'replaces its result only with -Force after the <_> is cut off' -ForEach 'export', 'result' {
        Invoke-Draw
        Limit-File ($_ -eq 'export' ? "$folder/$Answers" : "$folder/out/$Result") -Rows 20
        $before = Get-Snapshot $folder
        $old = Get-Content "$folder/out/$Result" -Raw
        { Invoke-Draw } | Should -Throw '*different result*-Force*'
        Get-Snapshot $folder | Should -Be $before
        Invoke-Draw -Force
        Get-Content "$folder/out/$Result" -Raw | Should -Not -Be $old
    }
}

Describe 'Repair-Allocation.ps1, unattended' {
    BeforeEach {
        $folder = New-Scratch
        function Invoke-Repair([string] $Output = 'announced.csv') {
            & "$folder/Repair-Allocation.ps1" -OutputPath "$folder/$Output" @args 3>$null
        }

        # Each of four newcomers can be placed, but only by moving someone.
        function Set-CrowdedRound {
            Set-Content "$folder/rooms.csv" (@('House,Capacity') + (1..4).ForEach({ "A$_,1", "B$_,1" }))
            $choices = (1..4).ForEach({ "Old $_,A$_,B$_", "New $_,A$_," })
            Set-Content "$folder/choices.csv" (@('Name,Choice 1,Choice 2') + $choices)
            Set-Content "$folder/announced.csv" (@('Agent,House') + (1..4).ForEach({ "Old $_,A$_" }))
        }

        function Get-PlacedCount([string] $Name) { @(Import-Csv "$folder/$Name" | Where-Object House).Count }
        Mock Out-Host { }
    }

    It 'exits 1 and changes nothing if <File> is cut off' -ForEach @(
        @{ File = 'choices.csv'; Limit = 'MaxDrop' }
        @{ File = 'announced.csv'; Limit = 'MaxNew' }
    ) {
        Limit-File "$folder/$File" -Rows 10
        $before = Get-Snapshot $folder
        $arguments = '-OutputPath', 'announced.csv'
        $run = Invoke-FreshShell -File "$folder/Repair-Allocation.ps1" -Folder $folder -ArgumentList $arguments
        $run.ExitCode | Should -Be 1
        $run.Errors | Should -Match $Limit
        Get-Snapshot $folder | Should -Be $before

        $raised = @{ $Limit = 30 }
        Invoke-Repair -Output announced.csv @raised
        "$folder/announced.csv.stamp" | Should -Exist
    }

    It 'writes nothing under -WhatIf' {
        Set-CrowdedRound
        $before = Get-Snapshot $folder
        Invoke-Repair -Output announced.csv -WhatIf
        Get-Snapshot $folder | Should -Be $before
    }

    It 'moves nobody more when run again into <_>' -ForEach 'announced.csv', 'repaired.csv' {
        Set-CrowdedRound
        Invoke-Repair -Output $_
        Get-PlacedCount $_ | Should -Be 6
        $before = Get-Snapshot $folder
        Invoke-Repair -Output $_
        $LASTEXITCODE | Should -Be 2
        Get-Snapshot $folder | Should -Be $before
    }

    It 'knows its output when that is copied over the allocation' {
        Set-CrowdedRound
        Invoke-Repair -Output repaired.csv
        Copy-Item "$folder/repaired.csv" "$folder/announced.csv"
        Invoke-Repair -Output repaired.csv
        Get-PlacedCount repaired.csv | Should -Be 6
    }

    It 'knows its output when that is given as the allocation' {
        Set-CrowdedRound
        Invoke-Repair -Output repaired.csv
        Invoke-Repair -Output next.csv -AllocationPath "$folder/repaired.csv"
        Get-PlacedCount next.csv | Should -Be 6
    }

    It 'allows moves again once the round has changed' {
        Set-CrowdedRound
        Invoke-Repair
        Add-Content "$folder/rooms.csv" 'C,1'
        Invoke-Repair
        Get-PlacedCount announced.csv | Should -Be 8
    }
}
