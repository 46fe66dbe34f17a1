BeforeAll {
    . "$PSScriptRoot/Readings.ps1"

    # Such as 'Ana,7 / Ben,8'.
    function Get-Cell([object[]] $Rows) { ($Rows | ConvertTo-Csv -UseQuotes Never) -join ' / ' }
}

Describe 'Reading details' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)")
        Save-Table p.csv 'Name,Year,Choice 1,Choice 2 / Ana,7,Attic,Loft / Ben,9,Loft,Attic'
        Save-Table h.csv 'Room,Beds,Year,Tutor / Attic,2,9,Ito / Loft,2,7-9,Roy'
    }
    AfterEach { Pop-Location }

    It 'keeps the other columns of <Table>' -ForEach @(
        @{ Table = 'Name,Year,Choice 1,Choice 2 / Ana,007,A,B / Ben,,B,A'; Details = 'Agent,Year / Ana,007 / Ben,' }
        @{ Table = 'Agent,House,Rank,Year / Ana,A,1,7 / Ana,B,2, / Ben,A,1,8'; Details = 'Agent,Year / Ana,7 / Ben,8' }
        @{ Table = 'Student,Project,Rank,Tutor / Ana,A,1,Ito / Ana,B,2,Roy / Ben,A,1,Ito'; Details = 'Agent / Ana / Ben' }
        @{
            Table = 'First name,Last name,Choice 1,Choice 2 / Ana,Li,A,B'
            Details = 'Agent,First name,Last name / Ana Li,Ana,Li'
        }
        @{ Table = 'Name,Note,Note,Ranking / Ana,,x,A;B'; Details = 'Agent,Note (B),Note / Ana,,x' }
        @{ Table = "Name,Note,Ranking / Ana,'=1+1,A;B / Ben,None,B;A"; Details = 'Agent,Note / Ana,=1+1 / Ben,None' }
        @{ Table = 'Name,Year,Ranking / Ana,7,A;B'; With = '-IgnoreColumn Year'; Details = 'Agent / Ana' }
        @{
            Table = 'Name,Year,Ranking / Ana,7,A;B / Ben,8,B;A / Ana,9,B;A'; With = '-OnDuplicate Last 3>$null'
            Details = 'Agent,Year / Ben,8 / Ana,9'
        }
        @{
            Table = 'Name,Merit,A,B / Ana,3,1,2'; With = '-Layout Ranks -DetailColumn Merit'
            Details = 'Agent,Merit / Ana,3'
        }
    ) {
        Save-Table t.csv $Table
        $outcome = Invoke-Import "Import-AllocationInstance t.csv $With"
        $outcome.Messages | Should -BeNullOrEmpty
        Get-Cell $outcome.Result.AgentTable | Should -BeExactly $Details
    }

    It 'warns of one slip in a long table, and keeps the first value' {
        Save-Table t.csv "Agent,House,Rank,Year / $(-join (1..12).ForEach({ "p$_,A,1,7 / p$_,B,2,7 / " }))p1,C,3,8"
        $outcome = Invoke-Import 'Import-AllocationInstance t.csv'
        $outcome.Messages | Should -BeLike "*'p1' has '8' under 'Year' in row 26*"
        $outcome.Result.AgentTable.Year | Should -Be (, '7' * 12)
    }

    It 'makes a rule of the columns of both tables' {
        $round = Import-AllocationInstance p.csv -HousePath h.csv
        $round.HouseTable.Tutor | Should -Be Ito, Roy
        Get-List ($round | Add-AllocationRule -Admit Year) Ana | Should -Be Loft
    }

    It 'warns in a search of a shared column, until <Advice>' -ForEach @(
        @{ Advice = '| Add-AllocationRule -Admit Year' }
        @{ Advice = '-IgnoreColumn Year' }
    ) {
        Save-Table bare.csv 'Name,Choice 1,Choice 2 / Ana,Attic,Loft / Ben,Loft,Attic'
        Save-Table r.csv 'Name,Year / Ana,7 / Ben,9'
        foreach ($files in 'p.csv', 'bare.csv -AgentPath r.csv', 'p.csv -AgentPath r.csv') {
            $import = "Import-AllocationInstance $files -HousePath h.csv"
            (Invoke-Import "$import | Find-FairAllocation").Messages | Should -BeLike "*-Admit 'Year'*"
            (Invoke-Import "$import $Advice | Find-FairAllocation").Messages | Should -BeNullOrEmpty
        }
    }

    It 'takes a mark for nothing as an empty cell in a rule, and refuses a lost value' {
        Save-Table t.csv 'Name,Team,Club,Choice 1,Choice 2 / Ana,n/a,#REF!,A,B / Ben,n/a,x,B,A'
        $round = Import-AllocationInstance t.csv
        ($round | Add-AllocationRule -Together Team 3>$null | Find-FairAllocation | Get-Assignment).House | Should -Be A, B
        { $round | Add-AllocationRule -Together Club -ErrorAction Stop } | Should -Throw "*'#REF!'*"
    }

    It 'reads a group table of <Groups>' -ForEach @(
        @{ Groups = 'Tutor,Min load / Ito,2 / Roy,0' }
        @{ Groups = 'Tutor,Min load,Max load / Ito,2,2 / Roy,0,2' }
    ) {
        Save-Table g.csv $Groups
        $import = 'Import-AllocationInstance p.csv -HousePath h.csv -GroupPath g.csv -IgnoreColumn Year'
        (Invoke-Import "$import | Find-FairAllocation").Messages | Should -BeLike "*-GroupMinimum 'Min load'*"
        $outcome = Invoke-Import "$import | Add-AllocationRule -GroupMinimum 'Min load' | Find-FairAllocation"
        $outcome.Messages -like '*Min load*' | Should -BeNullOrEmpty
        ($outcome.Result | Get-Assignment).House | Should -Be Attic, Attic
    }

    It 'makes a row a party with -SizeColumn, also beside a grid' {
        Save-Table t.csv 'Name,Heads,Attic,Loft / Li,2,1,2 / Roy,,1,2'
        $round = Import-AllocationInstance t.csv -Layout Ranks -SizeColumn Heads -Capacity 2
        Get-Cell ($round | Find-FairAllocation 3>$null | Get-Assignment | Select-Object Agent, House) |
            Should -Be 'Agent,House / Li,Attic / Roy,Loft / Li (2),Attic'
        (Invoke-Import 'Import-AllocationInstance t.csv -Layout Ranks -SizeColumn Heads').Messages |
            Should -BeLike '*larger than any house*'
    }

    It 'takes each side table as rows' {
        $tables = @{
            HouseTable    = Import-Csv h.csv
            GroupTable    = @{ Group = 'Ito'; Capacity = 1 }, @{ Group = 'Roy'; Capacity = 2 } | ForEach-Object {
                [pscustomobject] $_ | Select-Object Group, Capacity
            }
            AgentTable    = 'Ana', 'Ben', 'Cy' | ForEach-Object { [pscustomobject] @{ Pupil = $_ } }
            PinTable      = @{ Agent = 'Cy'; House = 'Loft' }
            ExcludeTable  = [pscustomobject] @{ Agent = 'Ana'; House = 'Attic' }
            EligibleTable = @()
        }
        Get-Outline (Import-AllocationInstance p.csv @tables 3>$null) | Should -BeLike (
            'Ana: Loft | Ben: Loft > Attic | Cy: | Attic 0..2 Ito | Loft 0..2 Roy | Ito <= 1 | Roy <= 2 | pin *Cy*')
        { Import-AllocationInstance p.csv -HousePath h.csv @tables -ErrorAction Stop } | Should -Throw '*not both*'
    }

    It 'advises a roster for a pin of someone who did not answer' {
        Save-Table pins.csv 'Agent,House / Cy,Loft'
        $outcome = Invoke-Import 'Import-AllocationInstance p.csv -PinPath pins.csv'
        $outcome.Error | Should -BeLike "*'Cy'*-AgentPath*-SkipUnknown*"
        (Invoke-Import $outcome.Advice).Result.Pins | Should -HaveCount 0
    }
}

Describe 'A roster' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)") }
    AfterEach { Pop-Location }

    It 'is joined <How>, also by the stated command' -ForEach @(
        @{
            How = 'by name'; Answers = 'Name / ana / Ben'; Roster = 'Class,Pupil / 7a,Ben / 7b,Cy / 8a,Ana'
            People = 'ana 8a / Ben 7a / Cy 7b'
        }
        @{
            How = 'by address before name'; Answers = 'Name,Email / Annie,a@x.org / Ben,B@x.org'
            Roster = 'Pupil,Contact,Class / Ben,b@x.org,7a / Ana,a@x.org,8a / Cy,c@x.org,7b'
            People = 'Annie 8a / Ben 7a / Cy 7b'
        }
        @{
            How = 'by number alone'; Answers = 'Name,Matric / A. Li,4711 / B. Roy,4712'
            Roster = 'Nr,Student,Class / 4712,Ben Roy,7a / 4713,Cy Wu,7b / 4711,Ana Li,8a'
            People = 'A. Li 8a / B. Roy 7a / Cy Wu 7b'
        }
        @{
            How = 'by two halves of a name'; Answers = 'Name / Ana Li / Ben Roy'
            Roster = 'Nazwisko,Imie,Class / Roy,Ben,7a / Wu,Cy,7b / Li,Ana,8a'; People = 'Ana Li 8a / Ben Roy 7a / Cy Wu 7b'
        }
        @{
            How = 'by numbers with decimals'; Answers = 'Student / 12.0 / 13.0'
            Roster = 'StudentID,Class / 13,7a / 14,7b / 12,8a'; People = '12.0 8a / 13.0 7a / 14 7b'
        }
        @{
            How = 'exactly where it can be'; Answers = 'Student / 12.0 / 13'; Roster = 'Student,Class / 12,7a / 12.0,7b / 13,8a'
            People = '12.0 7b / 13 8a / 12 7a'
        }
        @{
            How = 'not by the numbers of rows'; Answers = 'ID,Name / 1,Ana / 2,Ben'
            Roster = 'ID,Name,Class / 1,Ben,7a / 2,Ana,8a'; People = 'Ana 8a / Ben 7a'
        }
        @{
            How = 'not by the names of friends'; Answers = 'Name / Ana / Ben'
            Roster = 'Friend,Name,Class / Ana,Ben,7a / Ben,Ana,8a'; People = 'Ana 8a / Ben 7a'
        }
        @{
            How = 'by name where siblings share an address'; Answers = 'Name,Email / Ana Li,li@x.org / Cy Wu,wu@x.org'
            Roster = 'Name,Email,Class / Bo Li,li@x.org,7a / Ana Li,li@x.org,8a / Cy Wu,wu@x.org,7b'
            People = 'Ana Li 8a / Cy Wu 7b / Bo Li 7a'
        }
        @{
            How = 'by name where an address is wrong'; Answers = 'Name,Email / Ana,ana@home.org / Ben,b@x.org'
            Roster = 'Name,Email,Class / Ben,b@x.org,7a / Ana,a@x.org,8a'; People = 'Ana 8a / Ben 7a'
            Warning = "*'Ana' (row 3) was found by 'Name'*"
        }
        @{
            How = 'by number though the name is another''s'
            Answers = 'Name,Student number / Ana,50003 / Ben,50002 / Di,50004'
            Roster = 'Name,Student number,Class / Ana,50001,8a / Ben,50002,7a / Cy,50003,7b / Di,50004,9a'
            People = 'Ana 7b / Ben 7a / Di 9a / Ana (50001) 8a'; Warning = '*points to another row*'
        }
        @{
            How = 'by class between namesakes'; Answers = 'Name,Class / Ana,8a / Ben,7a'
            Roster = 'Name,Class / Ana,7b / Ana,8a / Ben,7a'; People = 'Ana 8a / Ben 7a / Ana (7b) 7b'; Warning = "*'Ana (7b)'*"
        }
        @{
            How = 'and outweighs the answers'; Answers = 'Name,Class / Ana,8a / Ben,7a'; Roster = 'Name,Class / Ana,8b / Ben,'
            People = 'Ana 8b / Ben 7a'; Warning = "*'Ana' has '8b' under 'Class' in row 2, and '8a' in the answers*"
        }
        @{ How = 'without a header'; Answers = 'Name / Ana / Ben'; Roster = 'Ben / Cy / Ana'; People = 'Ana / Ben / Cy' }
        @{
            How = 'without its totals'; Answers = 'Name / Ana / Ben'; Roster = 'Name,Class / Ana,8a / Ben,7a / Total,2'
            People = 'Ana 8a / Ben 7a'; Warning = '*row 4*totals*'; IsSettled = $true
        }
    ) {
        Save-Table p.csv ($Answers -replace '^(.*?) / ', '$1,Ranking | ' -replace ' / |$', ',A;B$0' -replace '\|', '/')
        Save-Table r.csv $Roster
        $stated = (Get-InputLayout p.csv -AgentPath r.csv 3>$null).Command
        foreach ($command in 'Import-AllocationInstance p.csv -AgentPath r.csv', $stated) {
            $outcome = Invoke-Import $command
            $outcome.Error | Should -BeNullOrEmpty
            $outcome.Result.AgentTable.ForEach({ "$($_.Agent) $($_.Class)".Trim() }) -join ' / ' | Should -BeExactly $People
            $said = $outcome.Messages -notlike '*listed no acceptable house*' -join ' '
            $said | Should -BeLike ($IsSettled -and $command -eq $stated ? '' : "$Warning") -Because $command
        }
    }

    It 'is refused if <Why>' -ForEach @(
        @{ Why = 'it lacks someone'; Roster = 'Name / Anna / Ben'; Id = 'UnknownAgent'; Text = "*'Ana'*'Anna'*-SkipUnknown*" }
        @{ Why = 'it has nobody'; Roster = 'Name / Cy / Di'; Id = 'UnknownAgent'; Text = '*no column matches*' }
        @{ Why = 'two may have answered'; Roster = 'Name,Class / Ana,7 / Ana,8 / Ben,7'; Id = 'DuplicateAgent'; Text = '*2 and 3*' }
        @{ Why = 'a row names nobody'; Roster = 'Name,Class / Ana,7 / ,8 / Ben,7'; Id = 'InvalidCell'; Text = '*row 3*' }
        @{ Why = 'two columns fit'; Roster = 'Class,Kto,Z kim / 7,Ana,Ben / 8,Ben,Ana'; Id = 'AmbiguousLayout'; Text = "*'Kto'*" }
    ) {
        Save-Table p.csv 'Name,Ranking / Ana,A;B / Ben,B;A'
        Save-Table r.csv $Roster
        { Import-AllocationInstance p.csv -AgentPath r.csv -ErrorAction Stop } | Should -Throw $Text -ErrorId "$Id,*"
    }

    It 'drops the unknown from all tables with -SkipUnknown, in one warning' {
        Save-Table p.csv 'Name,Email,Ranking / Zed,z@x.org,A;B / Annie,a@x.org,B;A / Ben,b@x.org,A;B'
        Save-Table r.csv 'Name,Email / Ana,a@x.org / Ben,b@x.org / Cy,c@x.org'
        Save-Table pins.csv 'Agent,House / Zed,A / Cy,B / Yan,A'
        Save-Table bars.csv 'Agent,House / Ana,B'
        $outcome = Invoke-Import 'Import-AllocationInstance p.csv -AgentPath r.csv -PinPath pins.csv -ExcludePath bars.csv -SkipUnknown'
        $outcome.Messages | Should -Be "-SkipUnknown dropped the rows of 2 unknown names: 'Zed' in p.csv; 'Zed', 'Yan' in pins.csv."
        Get-Outline $outcome.Result | Should -BeLike 'Annie: A | Ben: A > B | Cy: | pin *Cy*'
        $outcome.Result.AgentTable.Email | Should -Be a@x.org, b@x.org, c@x.org
    }

    It 'keeps the pins and exclusions of a stored round with their people' {
        New-AllocationInstance ([ordered] @{ Zed = 'A'; Ana = 'A', 'B'; Ben = 'B' }) -Pin @{ Zed = 'A'; Ben = 'B' } -Exclude @{ Ana = 'B' } |
            Export-AllocationInstance round.json
        Save-Table r.csv 'Name / Ana / Ben'
        $round = Import-AllocationInstance round.json -AgentPath r.csv -SkipUnknown 3>$null
        $round.Pins.Agent | Should -Be Ben
        $round.Exclusions.Agent | Should -Be Ana
    }

    It 'is not replaced by an export' {
        Save-Table p.csv 'Name,Ranking / Ana,A;B'
        Save-Table r.csv 'Name / Ana'
        $result = Import-AllocationInstance p.csv -AgentPath r.csv | Find-FairAllocation
        { $result | Export-Allocation r.csv -ErrorAction Stop } | Should -Throw '*the roster*'
    }
}
