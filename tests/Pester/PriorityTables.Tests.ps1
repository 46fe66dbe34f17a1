BeforeAll {
    . "$PSScriptRoot/Readings.ps1"

    # Such as 'Attic: Cy > Ana = Ben | Loft: Ana', from the stored round.
    function Get-Ranking([FairAlloc.Model.AllocationInstance] $Round) {
        $Round | Export-AllocationInstance stored.json -Force
        $rule = (Get-Content stored.json -Raw | ConvertFrom-Json -AsHashtable).rules[-1]
        $rule.rankings.GetEnumerator().ForEach({
                $tiers = $_.Value.GetEnumerator() | Group-Object Value | Sort-Object { [int] $_.Name }
                "$($_.Key): $(@($tiers).ForEach({ ($_.Group.Key | Sort-Object) -join ' = ' }) -join ' > ')"
            }) -join ' | '
    }

    function Add-Priority([string] $Table, [string] $With) {
        Save-Table t.csv $Table
        Invoke-Import "Add-AllocationRule `$round -PriorityPath t.csv $With"
    }
}

Describe 'A table of priorities' {
    BeforeEach {
        Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)")
        Save-Table p.csv 'Name,Email,Ranking / Ana,a@x.org,Attic;Loft / Ben,b@x.org,Attic;Loft / Cy,c@x.org,Attic;Loft'
        Save-Table h.csv 'Project,Places,Supervisor,Code / Attic,1,Ito,P-A / Loft,1,Ito,P-L'
        $round = Import-AllocationInstance p.csv -HousePath h.csv 3>$null
        $usual = 'Attic: Cy > Ana | Loft: Ben > Cy'
    }
    AfterEach { Pop-Location }

    It 'is read in silence: <Table> <With>' -ForEach @(
        @{ Table = 'House,Agent,Rank / Attic,Ana,2 / Attic,Cy,1 / Loft,Ben,1 / Loft,Cy,5' }
        @{ Table = 'Student,Score,Project / Ana,-2,Attic / Cy,0,Attic / Ben,9.5,Loft / Cy,9,Loft / Ana,,Loft' }
        @{ Table = 'Kto,Co,Ile / Ana,Attic,2 / Cy,Attic,1 / Ben,Loft,1 / Cy,Loft,2'; With = '-Layout Ranks' }
        @{ Table = 'Attic,Cy,1 / Attic,Ana,2 / Loft,Ben,1 / Loft,Cy,2'; With = '-Layout Ranks' }
        @{ Table = 'Project,Contact,Mark (10 = best) / Attic,c@x.org,9 / Attic,A@x.org,2 / Loft,b@x.org,4 / Loft,c@x.org,3' }
        @{ Table = 'Supervisor,Project,Student,Rank / Ito,Attic,Cy,1 / Ito,Attic,Ana,2 / Ito,Loft,Ben,1 / Ito,Loft,Cy,2' }
        @{ Table = 'Project,Student,View / Attic,Cy,Keen / Attic,Ana,Fine / Loft,Ben,Keen / Loft,Cy,Fine'; With = '-ScoreColumn View -Scale Keen, Fine' }
        @{ Table = 'Student,Attic,Loft,Year / Ana,2,,3 / Ben,,1,3 / Cy,1,2,4'; With = '-Layout Ranks' }
        @{ Table = 'Rankings 2027 / ,Ana,Ben,Cy / Attic,3,-,8 / Loft,,7,0'; With = '-Layout Scores' }
        @{ Table = 'Project,Rank them [Ana],Rank them [Ben],Rank them [Cy] / Attic,2nd,,1st / Loft,,1st,2nd' }
        @{ Table = 'Project,2nd choice,1st choice,3rd choice / Attic,Ana,Cy, / Loft,Cy,Ben,' }
        @{ Table = 'Project,Places,Ranking / Attic,1,Cy > Ana / Loft,1,"Ben, Cy"' }
        @{ Table = 'Your name,Your project,First choice,Second choice,Comments / Ito,Attic,Cy,Ana,Ben / Ito,Loft,Ben,Cy,' }
        @{ Table = 'House,Sibling,Year / Attic,Cy,7 / Loft,Ben,8'; With = '-Unordered'; Is = 'Attic: Cy | Loft: Ben' }
        @{ Table = 'Rank,Attic,Loft / 2,Ana,Cy / 1,Cy,Ben' }
        @{ Table = 'Supervisor,Student,Rank / Ito,Ben,1 / Ito,Ana,1 / Ito,Cy,3'; Is = 'Attic: Ana = Ben > Cy | Loft: Ana = Ben > Cy' }
        @{ Table = 'Supervisor,Rank,Students / Ito,2,Ana;Ben / Ito,1,Cy'; Is = 'Attic: Cy > Ana = Ben | Loft: Cy > Ana = Ben' }
        @{ Table = 'House,Sibling / Attic,Cy / Attic,Ana / Loft,Ben'; With = '-Unordered'; Is = 'Attic: Ana = Cy | Loft: Ben' }
    ) {
        $outcome = Add-Priority $Table $With
        $outcome.Messages | Should -BeNullOrEmpty
        Get-Ranking $outcome.Result | Should -Be ($Is ?? $usual)
    }

    It 'is refused, and read by the advised command: <Table>' -ForEach @(
        @{ Table = 'Project,Student / Attic,Cy / Attic,Ana / Loft,Ben / Loft,Cy'; Text = '*-Layout Long*-Unordered*' }
        @{ Table = 'Project,Students / Attic,Cy;Ana / Loft,Ben;Cy'; Text = '*-Layout List*' }
        @{ Table = 'Project,Student 1,Student 2 / Attic,Cy,Ana / Loft,Ben,Cy'; Text = '*-Layout Choices*' }
        @{ Table = 'Project,Best,2nd,3rd / Attic,Cy,Ana, / Loft,Ben,Cy,'; Text = '*-Layout Choices*' }
        @{ Table = 'Attic,Cy,Ana / Loft,Ben,Cy'; Text = '*-Layout Choices*' }
        @{ Table = 'Attic,Loft / Cy,Ben / Ana,Cy'; Text = '*-Layout Choices*' }
        @{ Table = 'Project,Priority 1 (lowest),Priority 2 / Attic,Ana,Cy / Loft,Cy,Ben'; Text = '*the last first*' }
        @{ Table = 'Project,Student,Rank / Attic,Cy,1 / ,Ana,2 / Loft,Ben,1 / ,Cy,2'; Text = '*row 3*FillDown*' }
        @{ Table = 'Project,Ranking / Attic,Ana;Ben / Loft,Ben;Cy / Attic,Cy;Ana'; Text = "*'Attic' already has a ranking in row 2*" }
        @{ Table = 'Project,Ranking / Attic,Cy;Anna;Ana / Loft,Ben;Cy'; Text = "*row 2*'Anna' is no person*'Ana'*" }
        @{ Table = 'Project,1st,2nd,3rd / Attic,Cy,Ana,Zed / Loft,Ben,Cy,'; Text = "*'Zed' is no person*" }
        @{ Table = 'Student,Attic,Loft,Barn / Ana,2nd,,1st / Ben,,1st, / Cy,1st,2nd,'; Text = "*'Barn' is no house or group*" }
        @{ Table = 'Student,Attic,Loft / Ana,2,0 / Ben,0,1 / Cy,1,2'; With = '-Layout Ranks'; Text = '*-NoAnswer*' }
    ) {
        $outcome = Add-Priority $Table $With
        $outcome.Error | Should -BeLike $Text
        Get-Ranking (Invoke-Import $outcome.Advice).Result | Should -Be $usual
    }

    It 'is never guessed at: <Table> <With>' -ForEach @(
        @{ Table = 'Project,Student,Priority / Attic,Cy,1 / Attic,Ana,2'; Text = '*-Layout Ranks*-Layout Scores*' }
        @{ Table = 'Project,Student,Penalty points / Attic,Cy,1 / Attic,Ana,2'; Text = '*-Layout Ranks*-Layout Scores*' }
        @{ Table = 'Student,Attic,Loft / Ana,1,2 / Ben,2,1'; Text = '*-Layout Ranks*-Layout Scores*' }
        @{ Table = 'Student,Attic,Loft / Ana,Keen,Fine / Ben,Fine,Keen'; Text = '*-Scale*' }
        @{ Table = 'Project,Student,Rank / Attic,Cy,1'; With = '-Layout Scores'; Text = '*contradicts*' }
        @{ Table = 'Project,Student,Student rank,Tutor rank / Attic,Cy,1,2'; Text = '*-RankColumn*' }
        @{ Table = 'Project,Ranking (worst first) / Attic,Ana;Cy'; Text = '*nothing shows who comes first*' }
        @{ Table = 'Project,Student,Rank / Attic,Cy,1 / Attic,Cy,2'; Text = '*row 3*another number*' }
        @{ Table = 'Project,Student,Rank / Attic,#REF!,1 / Attic,Cy,2'; Text = "*'#REF!' is what a program wrote*" }
        @{ Table = 'Name,Choice 1,Choice 2 / Ana,Attic,Loft / Ben,Loft,Attic'; Text = "*people's own choices*" }
        @{ Table = 'Project,Student,Rank / Barn,Cy,1'; Text = '*no column names the houses*' }
    ) {
        (Add-Priority $Table $With).Error | Should -BeLike $Text
    }

    It 'warns: <Text>' -ForEach @(
        @{ Table = 'Project,Ranking / Attic,Cy;Ana / Loft,'; Text = "*ranks nobody for 1 house*'Loft'*"; Is = 'Attic: Cy > Ana' }
        @{ Table = 'Project,Ranking / Attic,Cy;Ana;Cy / Loft,Ben;Cy'; Text = "*'Cy' twice*" }
        @{ Table = 'Project,1st,2nd,Do not want / Attic,Cy,Ana,Ben / Loft,Ben,Cy,Ana'; Text = "*'Do not want' may hold*" }
        @{
            Table = 'Student,Project,Rank / Ana,Attic,1 / Ana,Loft,2 / Cy,Attic,1 / Cy,Loft,2'; Text = "*people's own choices*"
            Is = 'Attic: Ana = Cy | Loft: Ana = Cy'
        }
        @{ Table = 'Who,Ranking / Ito,Cy;Ana / Loft,Ben;Cy'; Text = "*'Loft' has its own ranking*" }
        @{ Table = 'Nr,Ranking / P-A,Cy;Ana / P-L,Ben;Cy'; Text = "*Ranker = 'Code'*" }
        @{ Table = 'Project,Ranking / Attic,Cy;Zed;Ana / Loft,Ben;Cy / Barn,Cy'; With = '-SkipUnknown'; Text = "*'Zed', 'Barn'*" }
        @{
            Table = 'Supervisor,Project,Student,Rank / Ito,Attic,Cy,1 / Ito,Attic,Ana,2 / Ito,Loft,Ben,3 / Ito,Loft,Cy,4'
            Text = "*HouseColumn = 'Supervisor'*"
        }
    ) {
        $outcome = Add-Priority $Table $With
        $outcome.Error | Should -BeNullOrEmpty
        "$($outcome.Messages)" | Should -BeLike $Text
        Get-Ranking $outcome.Result | Should -Be ($Is ?? $usual)
    }

    It 'tells numbered people from numbered houses: <Table> <With>' -ForEach @(
        @{ Table = 'StudentID \ ProjectID,1,2 / 1.0,0.2,0.9 / 2.0,0.7,0.8'; With = '-Layout Scores' }
        @{ Table = 'Project \ Student,1,2 / 1,2,1 / 2,1,2'; With = '-Layout Ranks' }
        @{ Table = ',1,2 / 1,0.2,0.9 / 2,0.7,0.8'; With = '-Layout Scores -PriorityReading @{ AgentColumn = ''@1'' }' }
        @{ Table = 'Rank,Student,Project / 1,2,1 / 2,1,1 / 1,1,2 / 2,2,2' }
        @{ Table = 'ID,Project,Student,Rank / 1,1,2,1 / 2,1,1,2 / 3,2,1,1 / 4,2,2,2' }
        @{ Table = 'Project,1st,2nd / 1,2,1 / 2,1,2' }
    ) {
        $round = New-AllocationInstance ([ordered] @{ '1' = '1', '2'; '2' = '1', '2' })
        $outcome = Add-Priority $Table $With
        $outcome.Messages | Should -BeNullOrEmpty
        Get-Ranking $outcome.Result | Should -Be '1: 2 > 1 | 2: 1 > 2'
        (Add-Priority ',1,2 / 1,0.2,0.9 / 2,0.7,0.8' '-Layout Scores').Error | Should -BeLike '*people or houses*'
    }

    It 'tells a numbered group from a numbered house by the header, or refuses' {
        Save-Table h.csv 'Project,Places,Supervisor / 1,1,2 / 2,1,1'
        $round = New-AllocationInstance ([ordered] @{ Ana = '1', '2'; Ben = '1', '2' }) -HousePath h.csv 3>$null
        Get-Ranking (Add-Priority 'Supervisor,Ranking / 1,Ben;Ana').Result | Should -Be '2: Ben > Ana'
        Get-Ranking (Add-Priority 'Project,Ranking / 1,Ben;Ana').Result | Should -Be '1: Ben > Ana'
        (Add-Priority 'Kto,Ranking / 1,Ben;Ana').Error | Should -BeLike '*a house and of a group*'
    }

    It 'finds people by the halves of their names' {
        Save-Table p.csv 'First name,Last name,Ranking / Ana,Li,Attic;Loft / Ben,Roy,Attic;Loft'
        $round = Import-AllocationInstance p.csv
        foreach ($table in 'Room,Nazwisko,Imie,Rank / Attic,Li,Ana,2 / Attic,Roy,Ben,1', 'Room,Ranking / Attic,"Roy, Ben; Li, Ana"') {
            Get-Ranking (Add-Priority $table).Result | Should -Be 'Attic: Ben Roy > Ana Li'
        }
    }

    It 'decides who is placed, may be rows, and is not replaced by an export' {
        $ruled = (Add-Priority 'Project,Ranking / Attic,Cy;Ana / Loft,Ben;Cy').Result
        $result = $ruled | Find-StableAllocation 3>$null
        ($result | Get-Assignment).ForEach({ "$($_.House)" }) | Should -Be '', Loft, Attic
        { $result | Export-Allocation t.csv -ErrorAction Stop } | Should -Throw '*the priorities*'
        Get-Ranking ($round | Add-AllocationRule -PriorityTable (Import-Csv t.csv)) | Should -Be $usual
    }

    It 'is the sheet that is not the answers' {
        $book = "$PSScriptRoot/../Fixtures/Inputs/supervisors.xlsx"
        $round = Import-AllocationInstance $book -Worksheet Students -HousePath $book
        Get-Ranking ($round | Add-AllocationRule -PriorityPath $book) | Should -Be $usual
        $round | Export-AllocationInstance round.json
        { Import-AllocationInstance round.json | Add-AllocationRule -PriorityPath $book -ErrorAction Stop } |
            Should -Throw "*-PriorityWorksheet one of 'Students', 'Staff'*"
    }
}
