BeforeAll {
    . "$PSScriptRoot/Readings.ps1"

    # Saves the case's tables, and gives the command that reads them.
    function New-Case([hashtable] $Case) {
        Save-Table p.csv ($Case.Table ?? 'Name,Choice 1,Choice 2 / Ana,A,B / Ben,B,A')
        $sides = foreach ($side in 'House', 'Group', 'Pin', 'Exclude', 'Eligible') {
            if ($Case[$side]) {
                Save-Table "$($side.Substring(0, 2)).csv" $Case[$side]
                "-${side}Path $($side.Substring(0, 2)).csv"
            }
        }
        "Import-AllocationInstance p.csv $($Case.With) $sides"
    }

    $usual = 'Ana: A > B | Ben: B > A'
}

Describe 'Advice' {
    BeforeEach { Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)") }
    AfterEach { Pop-Location }

    It 'of an error reads the file rightly: <Table><House><Group><Pin><Exclude> <With>' -ForEach @(
        @{ Table = 'Name,A,B / Ana,1,2 / Ben,2,1' }
        @{ Table = 'Name,A,B / Ana,9,4 / Ben,2,7' }
        @{ Table = 'Name,A,B,C / Ana,1.5,1.5,3 / Ben,1,2,2'; Is = 'Ana: A = B > C | Ben: A > B = C' }
        @{ Table = 'Name,Rate them [A],Rate them [B] / Ana,2,1 / Ben,1,2' }
        @{ Table = 'Name,A,B / Ana,Yes,Maybe / Ben,No,Yes'; Is = 'Ana: A > B | Ben: B' }
        @{ Table = 'Name,Order (2 = best) [A],Order (2 = best) [B] / Ana,2nd,1st / Ben,1st,2nd' }
        @{ Table = 'Name,Rank 1,Rank 2 / Ana,2,1 / Ben,1,2'; Is = 'Ana: 2 > 1 | Ben: 1 > 2' }
        @{ Table = 'Name,A,B,Wishes / Ana,1,2,x;y / Ben,2,1,y;x' }
        @{ Table = 'Name,Priority 1 (lowest),Priority 2 / Ana,B,A / Ben,A,B' }
        @{ Table = 'Name,Dream,Choice 2,Choice 3 / Ana,A,B, / Ben,B,A,C'; Is = 'Ana: A > B | Ben: B > A > C' }
        @{ Table = 'Name,Marzenie,Zapas / Ana,A,B / Ben,B,A' }
        @{ Table = 'Name,Room / Ana,A / Ana,B / Ben,B / Ben,A' }
        @{ Table = 'Name,Room,Ile / Ana,A,1 / Ana,B,2 / Ben,B,1 / Ben,A,2' }
        @{ Table = 'Name,Room,Ile / Ana,A,9 / Ana,B,2 / Ben,B,7 / Ben,A,3' }
        @{ Table = 'Name,Room,Rank / Ana,A,1 / Ana,B,2 / Ben,B,1 / Ben,A,2'; With = '-Layout Scores' }
        @{ With = '-Layout Ranks' }
        @{ Table = 'Name,A,B / Ana,1,2 / Ben,0,1'; With = '-Layout Ranks'; Is = 'Ana: A > B | Ben: B' }
        @{ Table = 'Name,A,B / Ana,1,2 / Ben,No,1'; With = '-Layout Ranks'; Is = 'Ana: A > B | Ben: B' }
        @{ Table = 'Room,Ana,Ben / A,1,2 / B,2,1'; With = '-Layout Ranks' }
        @{ Table = 'Choice 1,Choice 2 / A,B / B,A'; Is = 'Row 2: A > B | Row 3: B > A' }
        @{ Table = 'A,B / 1,2 / 2,1 / 1,2'; With = '-Layout Ranks'; Is = 'Row 2: A > B | Row 3: B > A | Row 4: A > B' }
        @{ Table = 'Name,Choice 1,Choice 2 / Ana,B,A / Ana,A,B / Ben,B,A' }
        @{ Table = 'Name,Room,Rank / Ana,A,2 / Ana,B,1 / Ana,A,1 / Ana,B,2 / Ben,B,1 / Ben,A,2' }
        @{
            Table = 'Name,Email,Ranking / Ana,a@x.org,A;B / Ana,b@x.org,B;A'
            Is = 'Ana a@x.org: A > B | Ana b@x.org: B > A'
        }
        @{ Table = 'Name,Ranking,Class / Ana,A;B,7a / Ana,B;A,9b'; Is = 'Ana 7a: A > B | Ana 9b: B > A' }
        @{ Table = 'Name,Tel,Ranking / Ana,01 22,A;B / Ana,01 33,B;A'; Is = 'Ana 01 22: A > B | Ana 01 33: B > A' }
        @{ Table = 'Name,Email,Ranking / Ana,a@x.org,A;B / ,b@x.org,B;A'; Is = 'a@x.org: A > B | b@x.org: B > A' }
        @{
            Table = 'Name,Rank rooms [A],Rank rooms [B],Rank meals [X],Rank meals [Y] / Ana,1,2,2,1 / Ben,2,1,1,2'
            With = '-Layout Ranks'
        }
        @{ Table = 'Name,A,B,Merit / Ana,5,2,1 / Ben,2,4,2'; With = '-Layout Scores'; House = 'Room,Beds / A,1 / B,1' }
        @{
            Table = 'Name,Day,Shift,Rank / Ana,Mon,AM,1 / Ana,Tue,AM,2 / Ben,Tue,AM,1 / Ben,Mon,AM,2'
            Is = 'Ana: Mon AM > Tue AM | Ben: Tue AM > Mon AM'
        }
        @{ House = 'Room,Beds,Seats / A,2,4 / B,1,3'; Is = 'Ana: A > B | Ben: B > A | A 0..2' }
        @{ House = 'Room,Beds / A,- / B,1'; Is = 'Ana: A > B | Ben: B > A | A 0..0' }
        @{
            House = 'Room,Beds,Group / A,1,G / B,1,H'; Group = 'Group,Quota / G,- / H,1'
            Is = 'Ana: A > B | Ben: B > A | A 0..1 G | B 0..1 H | G <=  | H <= 1'
        }
        @{ Pin = 'Name,Room / Zed,A' }
        @{ Exclude = 'Name,Room / Ana,A / ,B'; Is = 'Ana: | Ben: B > A' }
        @{ Exclude = 'Name,A,B,C / Ana,x,,x / Ben,,,'; Is = 'Ana: B | Ben: B > A' }
        @{ Exclude = 'Name,A,B / Ana,barred, / Ben,,'; Is = 'Ana: B | Ben: B > A' }
        @{ Exclude = 'Name,A,B / Ana,0,1 / Ben,1,1'; Is = 'Ana: B | Ben: B > A' }
        @{ Exclude = 'Name,Allergy,Stairs / Ana,A, / Ben,,B'; Is = 'Ana: B | Ben: A' }
    ) {
        $advice = (Invoke-Import (New-Case $_)).Advice
        $advice | Should -Not -BeNullOrEmpty
        $outcome = Invoke-Import $advice
        $outcome.Error | Should -BeNullOrEmpty -Because "$advice was advised"
        Get-Outline $outcome.Result | Should -Be ($Is ?? $usual) -Because "$advice was advised"
    }

    It 'to confirm a guess keeps the reading, and ends the warning: <Table><House><Group><Exclude>' -ForEach @(
        @{ Table = 'Ana,A,B / Ben,B,A'; With = '-Layout Choices' }
        @{ Table = 'Name,Room / Ana,A / Ana,B / Ben,B / Ben,A'; With = '-Layout Long' }
        @{ Table = 'Name,Room,Priority / Ana,A,1 / Ana,B,2 / Ben,B,1 / Ben,A,2' }
        @{ Table = 'Name,Room,Rank / Ana,A,1 / ,B,2 / Ben,B,1 / ,A,2' }
        @{ Table = 'Name,Room,Rank / Ana,A,1 / Ana,B,2 / Total,,3' }
        @{ Table = 'Name,A,B / Ana,1,2 / Ben,2,1 / Total,3,3'; With = '-Layout Ranks' }
        @{ Table = 'Name,A,B,C / Ana,1,0,0 / Ben,2,1,0'; With = '-Layout Ranks' }
        @{ Table = 'Name,A,B,Used / Ana,1,4,5 / Ben,2,1,3 / Cy,3,5,8'; With = '-Layout Scores' }
        @{ Table = 'Name,A,Level,B / Ana,1,2,3 / Ben,3,1,2'; With = '-Layout Ranks' }
        @{ Table = 'Name,Choice 1,Choice 2,Else / Ana,A,B,B / Ben,B,A,A' }
        @{ Table = 'Status,Name,Ranking / Survey Preview,Me,A;B / IP Address,Ana,B;A' }
        @{ House = 'Room,Ile / A,2 / B,3' }
        @{ House = 'Room,Type / A,Double / B,Single' }
        @{ House = 'Room,Group size / A,2-4 / B,3-6' }
        @{ House = 'Room,Beds / A, / B,3' }
        @{ House = 'Room,Beds / A,2 / B,3 / Total,5' }
        @{ House = 'title,maxsize,active,groups / A,2,1,Year 7 / B,3,1,' }
        @{ House = 'Room,Beds,Group / A,1,G / B,1,G'; Group = 'Group,Max projects,Max students / G,1,2' }
        @{ Exclude = 'Name,A,B / Ana,1,0 / Ben,0,0' }
        @{ Exclude = 'Name,Room,Holds / Ana,A,Yes / Ben,B,No' }
    ) {
        $command = New-Case $_
        $first = Invoke-Import $command
        $first.Error | Should -BeNullOrEmpty
        "$($first.Messages)" -match 'Confirm that with (-.+?)(, or |; |\.$|\. )' | Should -BeTrue -Because "$($first.Messages)"
        $again = Invoke-Import "$command $($Matches[1])"
        $again.Messages | Should -BeNullOrEmpty
        Get-Outline $again.Result | Should -Be (Get-Outline $first.Result)
    }

    It 'names a doubt: <Text>' -ForEach @(
        @{ Table = 'Name,Born,Room,Score / Ana,2011-02-03,A,3 / Ana,2013-07-09,B,5'; Text = "*'Ana' seems to be two people*" }
        @{ Table = 'Name,A,B,Left / Ana,1,2,7 / Ben,5,0,5 / Cy,6,4,0'; With = '-Layout Scores'; Text = "*'Left' holds what is left*" }
        @{
            Table = 'Name,1st,2nd,,Name,1st,2nd / Ana,A,B,,Cy,B,A / Ben,B,A,,Di,A,B'; With = "-PreferenceColumn '@2', '@3'"
            Text = '*holds names too*'
        }
    ) {
        (Invoke-Import (New-Case $_)).Messages | Should -BeLike $Text
    }

    It 'is not needed for a table of rules with a row for each house: <Exclude><Pin>' -ForEach @(
        @{ Exclude = 'Room,Ana,Ben / A,x, / B,,x'; Is = 'Ana: B | Ben: A' }
        @{ Exclude = 'Room,Barred / A,"Ana, Ben"'; Is = 'Ana: B | Ben: B' }
        @{
            Pin = 'Room,Occupant 1,Occupant 2,Occupant 3 / A,Ana,Ben, / B,,,'; With = '-Capacity 2'
            Is = 'Ana: A > B | Ben: B > A | A 0..2 | B 0..2 | pin Ana: A | pin Ben: A'
        }
    ) {
        $command = New-Case $_
        foreach ($import in $command, (Invoke-Import ($command -replace '^\S+', 'Get-InputLayout')).Result.Command) {
            $outcome = Invoke-Import $import
            $outcome.Messages | Should -BeNullOrEmpty
            Get-Outline $outcome.Result | Should -Be $Is
        }
    }

    It 'is not needed for a plain detail: <Table>' -ForEach @(
        @{ Table = 'Name,Class,A,B / Ana,7a,1,2 / Ben,8a,2,1'; With = '-Layout Ranks' }
        @{ Table = 'Name,Stufe,Rate [A],Rate [B] / Ana,7a,5,2 / Ben,7b,2,4'; With = '-Layout Scores' }
        @{ Table = 'Nombre,Class,A,B / Ana,7a,1a,2a / Ben,8a,2a,1a' }
        @{ Table = 'Name,Tutor,Diet,A,B,Year,Do you smoke? / Ana,Ito,Vegan,1,2,2,No / Ben,Roy,,2,1,1,Yes'; With = '-Layout Ranks' }
        @{ Table = 'Name,Age,A,B / Ana,19,5,2 / Ben,21,2,4'; With = '-Layout Scores' }
        @{ Table = 'Name,Class,Choice 1,Choice 2 / Ana,7a,A,B / Ben,7b,B,A' }
        @{ Table = 'Name,Class,Course,Points / Ana,7a,A,5 / Ana,7a,B,1 / Ben,7b,B,4 / Ben,7b,A,2' }
        @{ Table = 'Name,Ranking / Ana,101;102 / Ben,102;101 / Cy,102'; Is = 'Ana: 101 > 102 | Ben: 102 > 101 | Cy: 102' }
        @{ Table = 'Name,Class,Preferences / Ana,7a,1;2 / Ben,7b,2;1 / Cy,7b,2'; Is = 'Ana: 1 > 2 | Ben: 2 > 1 | Cy: 2' }
        @{
            Table = 'Anmeldename,Name,Gruppen,A,A - Text,A - Zuweisung,B,B - Text,B - Zuweisung / ,,,G,G,G,,, / ' +
            'ar,Ana,G,2,Gut,Nein,1,Na ja,Nein / bo,Ben,G,1,Na ja,Nein,2,Gut,Ja'
        }
    ) {
        $outcome = Invoke-Import (New-Case $_)
        $outcome.Messages | Should -BeNullOrEmpty
        Get-Outline $outcome.Result | Should -Be ($Is ?? $usual)
    }
}
