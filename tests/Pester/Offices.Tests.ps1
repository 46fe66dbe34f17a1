# Each folder of Fixtures/Offices holds invented files, and a case.json with a command and what must come of it: the
# right `reading`, or one warning or error that matches every pattern in `message`. A `remedy` must read rightly.
BeforeDiscovery {
    $cases = Get-ChildItem -LiteralPath "$PSScriptRoot/../Fixtures/Offices" -Directory | ForEach-Object {
        $case = Get-Content -LiteralPath "$_/case.json" -Raw | ConvertFrom-Json -AsHashtable
        @{ Name = $_.Name; Folder = $_.FullName; Case = $case }
    }
    $inputs = Import-Csv -LiteralPath "$PSScriptRoot/../Fixtures/Inputs/cases.csv" | Where-Object Expected -EQ 'same' |
        ForEach-Object { @{ Command = "Import-AllocationInstance $($_.File) $($_.Parameters)" } }
}

BeforeAll {
    . "$PSScriptRoot/Readings.ps1"
}

Describe 'The files of offices' {
    BeforeEach { Push-Location -LiteralPath $Folder }
    AfterEach { Pop-Location }

    It 'are read rightly, or with a message that names the doubt: <Name>' -ForEach $cases {
        $outcome = Invoke-Import $Case.command
        $isRight = $Case.reading -and $outcome.Result -and -not (Get-Misreading $outcome.Result $Case)
        $naming = $outcome.Messages.Where({ $text = $_; $Case.message -and -not $Case.message.Where({ $text -notmatch $_ }) })
        ($isRight -or $naming) | Should -BeTrue -Because "it said: $($outcome.Messages)"
        Assert-ShortAndPlain $outcome.Messages
    }

    It 'are read rightly with the remedy: <Name>' -ForEach $cases.Where({ $_.Case.remedy }) {
        $outcome = Invoke-Import $Case.remedy
        $outcome.Error | Should -BeNullOrEmpty
        Get-Misreading $outcome.Result $Case | Should -BeNullOrEmpty
    }

    It 'are read by what an error recommends, and again by the stated command: <Name>' -ForEach $cases {
        $command = $Case.command.Split('|')[0]
        $outcome = Invoke-Import $command
        if ($outcome.Advice) {
            $command = $outcome.Advice
            $outcome = Invoke-Import $command
            $outcome.Error | Should -BeNullOrEmpty -Because "$command was advised"
            if ($Case.reading) {
                Get-Misreading $outcome.Result $Case | Should -BeNullOrEmpty -Because "$command was advised"
            }
        }

        $layout = (Invoke-Import ($command -replace '^Import-AllocationInstance', 'Get-InputLayout')).Result
        ($layout.Columns.Count -gt 0) | Should -Be ($command -notmatch '\.cat') -Because 'a refused table is shown too'
        $layout.Problem | Should -Be $outcome.Error
        if ($outcome.Result) {
            Get-Outline (Invoke-Import $layout.Command).Result | Should -Be (Get-Outline $outcome.Result) -Because $layout.Command
        }
    }
}

Describe 'The command that Get-InputLayout gives' {
    BeforeEach { Push-Location -LiteralPath "$PSScriptRoot/../Fixtures/Inputs" }
    AfterEach { Pop-Location }

    It 'reads the same as <Command>' -ForEach $inputs {
        $first = Invoke-Import $Command
        $layout = (Invoke-Import ($Command -replace '^Import-AllocationInstance', 'Get-InputLayout')).Result
        $again = Invoke-Import $layout.Command
        Get-Outline $again.Result | Should -Be (Get-Outline $first.Result) -Because $layout.Command
        $again.Messages.Where({ $_ -notin $first.Messages }) | Should -BeNullOrEmpty
    }
}
