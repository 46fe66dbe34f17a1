# What an office reads in the course of a whole round must be true, and complete.
BeforeAll {
    . "$PSScriptRoot/Shell.ps1"

    function New-Round([string[]] $Answers, [string[]] $Houses) {
        $Answers | ConvertFrom-Csv | ConvertTo-AllocationInstance -HouseTable ($Houses | ConvertFrom-Csv) 3>$null
    }
    function Get-Verbose([scriptblock] $Script) {
        (& $Script *>&1).Where({ $_ -is [Management.Automation.VerboseRecord] }).Message
    }
    function Get-Page([FairAlloc.Results.Allocation] $Allocation) {
        $Allocation | Export-AllocationReport "$TestDrive/report.html" 3>$null
        Get-Content "$TestDrive/report.html" -Raw
    }
}

Describe 'A whole round' {
    It 'keeps the reasons of the fair allocation after seating those who did not answer' {
        $answers = 'Name,Choice 1,Choice 2,Points,Gender', 'Ana,Attic,Loft,9,F', 'Ben,Attic,,1,M', 'Cy,Attic,Den,0,M', 'Di,,,0,F'
        $fair = New-Round $answers ('House,Capacity', 'Attic,1', 'Loft,1', 'Den,1', 'Shed,1') |
            Add-AllocationRule -Priority Points -First Highest |
            Add-AllocationRule -Separate Gender |
            Find-FairAllocation 3>$null
        $complete = $fair | Complete-Allocation -AllowUnlisted 3>$null

        $reasons = ($complete | Get-Assignment -Explain).Reason[0..2]
        $reasons | Should -Be ($fair | Get-Assignment -Explain).Reason[0..2]
        $reasons[2] | Should -Match 'priority decided'
        Get-Page $complete | Should -Match 'proves the change, not the allocation'
        Get-Page $fair | Should -Not -Match 'proves the change'
    }

    It 'tells someone with priority that her team claims as one' {
        $answers = 'Name,Choice 1,Choice 2,Points,Team', 'Ana,Attic,Loft,9,Red', 'Ben,Attic,Loft,1,Red', 'Cy,Attic,,5,', 'Di,Attic,,5,'
        $stable = New-Round $answers ('House,Capacity', 'Attic,2', 'Loft,2') |
            Add-AllocationRule -Priority Points -First Highest |
            Add-AllocationRule -Together Team |
            Find-StableAllocation
        $stable.JustifiedEnvy | Should -Be 0
        ($stable | Get-Assignment -Explain)[0].Reason | Should -Match 'have priority .* only as one'
    }

    It 'calls a seat wanted only by someone who may have it: <Gender>' -ForEach @(
        @{ Gender = 'F'; IsWanted = $true }
        @{ Gender = 'M'; IsWanted = $false }
    ) {
        $answers = 'Name,Choice 1,Choice 2,Gender', 'Ana,Attic,,F', "Kim,Attic,Loft,$Gender", 'Di,,,F'
        $round = New-Round $answers ('House,Capacity', 'Attic,2', 'Loft,1') | Add-AllocationRule -Separate Gender
        $given = 'Agent,House', 'Ana,Attic', 'Kim,Loft' | ConvertFrom-Csv | ConvertTo-Allocation -Instance $round
        $null = $given | Complete-Allocation -AllowUnlisted -WarningVariable said 3>$null
        $said.FullyQualifiedWarningId -contains 'WantedSeatTaken' | Should -Be $IsWanted
    }

    It 'knows the groups by their own header' {
        $projects = 'Project,Capacity,Supervisor', 'P1,1,Ito', 'P2,1,Roy' | ConvertFrom-Csv
        $fair = 'Name,Choice 1,Choice 2', 'Ana,P1,P2' | ConvertFrom-Csv |
            ConvertTo-AllocationInstance -HouseTable $projects -GroupColumn Supervisor 3>$null |
            Find-FairAllocation
        ($fair | Get-Assignment -Property Supervisor).Group | Should -Be Ito
    }

    It 'shows details as details' {
        $round = New-Round ('Name,Choice 1,Choice 2,Friend', 'Ana,Attic,Loft,Ben') ('House,Capacity,Rent', 'Attic,1,90', 'Loft,1,80')
        $shown = $round | Out-String
        $shown | Should -Match 'AgentDetails\W.*Friend'
        $shown | Should -Match 'HouseDetails\W.*Rent'
        $shown | Should -Not -Match 'IgnoredColumns'
        $round.Source.IgnoredColumns | Should -Be Friend
    }

    It 'lists every wish that does not count under -Verbose' {
        $answers = @('Name,Choice 1,Choice 2,Friend') + (1..40).ForEach({ "Pupil $_,Attic,Loft,Pupil $($_ + 1)" })
        $round = New-Round $answers ('House,Capacity', 'Attic,40', 'Loft,40')
        $listed = Get-Verbose { $round | Add-AllocationRule -Partner Friend -Verbose -WarningVariable script:said }
        $listed -match "^'Pupil \d+' (for|names)" | Should -HaveCount 40
        $script:said.Message -match 'more. -Verbose lists all' | Should -HaveCount 1
    }

    It 'lists every bad cell under -Verbose: <_>' -ForEach 'Import-AllocationInstance', 'Get-InputLayout' {
        @('Agent,House,Score') + (1..40).ForEach({ "a$_,h,x" }) | Set-Content "$TestDrive/bad.csv"
        $command = $_
        (Get-Verbose { & $command "$TestDrive/bad.csv" -Verbose -ErrorAction Continue }) -match '^row' | Should -HaveCount 40
    }
}
