BeforeAll {
    . "$PSScriptRoot/Shell.ps1"

    # Every file and folder with its content, to show that a run changed nothing.
    function Get-Snapshot([string] $Folder) {
        $items = Get-ChildItem $Folder -Recurse -Force
        $items.ForEach({ $_.PSIsContainer ? $_.Name : "$($_.Name) $((Get-FileHash $_).Hash)" }) -join "`n"
    }

    # A workbook's rows with every detail, read against the scratch folder's tables and without the script's rules.
    function Read-Result([string] $Workbook, [string] $Answers, [string] $Houses, [string] $Roster) {
        $tables = @{ HousePath = "$folder/$Houses" } + ($Roster ? @{ AgentPath = "$folder/$Roster" } : @{})
        $round = Import-AllocationInstance "$folder/$Answers" @tables 3>$null
        Import-Allocation $Workbook -Instance $round 3>$null | Get-Assignment -Property *
    }

    # How many people are not with the one whom they name in the column.
    function Get-SplitCount([object[]] $Rows, [string] $Column) {
        $byName = $Rows | Group-Object Agent -AsHashTable
        $wishing = $Rows.Where({ $_.$Column })
        $wishing | Should -Not -BeNullOrEmpty
        $wishing.Where({ $byName[$_.$Column].House -ne $_.House }).Count
    }

    function Limit-File([string] $Path, [int] $Rows) {
        Set-Content $Path (Get-Content $Path -TotalCount ($Rows + 1))
    }
}

Describe 'The scripts in examples/' {
    BeforeEach {
        $folder = New-Scratch
    }

    It 'seat a whole school within its rules' {
        & "$folder/Invoke-SchoolRound.ps1" -OutputPath "$folder/out.xlsx" 3>$null
        $rows = Read-Result "$folder/out.xlsx" school/answers.csv school/workshops.csv school/pupils.csv
        $rows.Where({ $_.House }) | Should -HaveCount 48
        $rows.Where({ $_.'Open to' -eq '8-9' }).Year | Should -BeIn '8', '9'
        $rows.Where({ $_.Needs }).Features | Should -Be 'Step-free', 'Step-free'
        $rows | Group-Object House, Class | ForEach-Object Count | Should -BeIn 1, 2, 3
        Get-SplitCount $rows Friend | Should -Be 0
    }

    It 'draw rooms for everyone, and leave no tenant worse off' {
        & "$folder/Invoke-RoomDraw.ps1" -OutputPath "$folder/out.xlsx" 3>$null
        $rows = Read-Result "$folder/out.xlsx" housing/applications.csv housing/rooms.csv housing/residents.csv
        $rows.Where({ $_.House }) | Should -HaveCount 30
        $rows | Group-Object House, Gender | Should -HaveCount @($rows | Group-Object House).Count
        Get-SplitCount $rows Roommate | Should -Be 0
        $forms = Import-Csv "$folder/housing/applications.csv" | Group-Object Name -AsHashTable
        $tenants = $rows.Where({ $_.'Current room' })
        $tenants | Should -HaveCount 4
        foreach ($tenant in $tenants) {
            $list = @((1..5).ForEach({ $forms[$tenant.Agent]."Choice $_" })) + $tenant.'Current room'
            $tenant.House | Should -BeIn $list[0..$list.IndexOf($tenant.'Current room')]
        }
    }

    It 'run a project round within its quotas and minimum sizes' {
        & "$folder/Invoke-ProjectRound.ps1" -OutputPath "$folder/out.xlsx" 3>$null
        $rows = Read-Result "$folder/out.xlsx" bids.csv projects.csv
        $projects = Import-Csv "$folder/projects.csv"
        @($rows.Where({ $_.House })) | Should -HaveCount 24
        foreach ($project in $projects.Where({ $_.House -in $rows.House })) {
            $rows.Where({ $_.House -eq $project.House }).Count | Should -BeGreaterOrEqual ([int] $project.Minimum)
        }
        foreach ($supervisor in Import-Csv "$folder/supervisors.csv") {
            $own = $projects.Where({ $_.Group -eq $supervisor.Group }).House
            $rows.Where({ $_.House -in $own }).Count | Should -BeLessOrEqual ([int] $supervisor.Capacity)
        }
    }

    It 'pass no student over whom a supervisor ranks higher' {
        & "$folder/Invoke-ProjectRound.ps1" -OutputPath "$folder/out.xlsx"
        $unranked = Import-AllocationInstance $folder/bids.csv -HousePath $folder/projects.csv -GroupPath $folder/supervisors.csv
        $round = $unranked | Add-AllocationRule -PriorityPath $folder/rankings.csv
        (Import-Allocation "$folder/out.xlsx" -Instance $round).JustifiedEnvy | Should -Be 0
        ($unranked | Find-FairAllocation | Get-Assignment | ConvertTo-Allocation $round).JustifiedEnvy | Should -BeGreaterThan 0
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
    @{ Script = 'Invoke-SchoolRound.ps1'; Answers = 'school/answers.csv'; Houses = 'school/workshops.csv'; Roster = 'school/pupils.csv' }
    @{ Script = 'Invoke-RoomDraw.ps1'; Answers = 'housing/applications.csv'; Houses = 'housing/rooms.csv'; Roster = 'housing/residents.csv' }
    @{ Script = 'Invoke-ProjectRound.ps1'; Answers = 'bids.csv'; Houses = 'projects.csv'; Roster = '' }
) {
    BeforeEach {
        $folder = New-Scratch
        function Invoke-Draw { & "$folder/$Script" -OutputPath "$folder/out.xlsx" @args 3>$null }
        function Get-Place { (Read-Result "$folder/out.xlsx" $Answers $Houses $Roster).ForEach({ "$($_.Agent) $($_.House)" }) }
    }

    It 'has at most ten lines' {
        (Get-Content "$folder/$Script").Count | Should -BeLessOrEqual 10
    }

    It 'writes nothing under -WhatIf' {
        $before = Get-Snapshot $folder
        Invoke-Draw -WhatIf
        Get-Snapshot $folder | Should -Be $before
    }

    It 'gives the same result when run twice' {
        Invoke-Draw
        $first = Get-Place
        Invoke-Draw -Force
        Get-Place | Should -Be $first
    }

    It 'keeps its result after the export is cut off' {
        Invoke-Draw
        Limit-File "$folder/$Answers" -Rows 20
        $before = Get-Snapshot $folder
        { Invoke-Draw } | Should -Throw '*exists*-Force*'
        Get-Snapshot $folder | Should -Be $before
    }

    It 'exits 1 and keeps its result if a house is unknown, even with -Force' {
        Invoke-Draw
        Limit-File "$folder/$Houses" -Rows 3
        $before = Get-Snapshot $folder
        $run = Invoke-FreshShell -File "$folder/$Script" -Folder $folder -ArgumentList '-OutputPath', 'out.xlsx', '-Force'
        $run.ExitCode | Should -Be 1
        Get-Snapshot $folder | Should -Be $before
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
