Describe 'The experiments' {
    BeforeAll {
        $folder = "$TestDrive/experiments"
        & "$PSScriptRoot/../../experiments/Invoke-Experiments.ps1" -OutputPath $folder -Scale 0.002 6> $null
    }

    It 'write every table and plot that their page shows' {
        $page = Get-Content -LiteralPath "$PSScriptRoot/../../docs/experiments.md" -Raw
        $shown = [regex]::Matches($page, '\(experiments/([^)]+)\)').ForEach({ $_.Groups[1].Value }) | Sort-Object -Unique
        (Get-ChildItem $folder).Name | Sort-Object | Should -Be $shown
        ([xml] (Get-Content "$folder/domains.svg" -Raw)).GetElementsByTagName('polyline').Count | Should -Be 4
    }

    It 'reach the least envy when all six agents may move' {
        $rows = Import-Csv "$folder/six-agents.csv" | Where-Object MaxMoves -EQ 6
        $rows.Count | Should -Be 36
        $rows.Envy | Should -Be $rows.LeastEnvy
    }
}
