Describe 'The public surface' {
    BeforeAll {
        & "$PSScriptRoot/../Surface/Write-Surface.ps1" -Folder $TestDrive
    }

    It 'is what tests/Surface/<_> records' -ForEach 'types.txt', 'cmdlets.txt', 'error-ids.txt' {
        $differences = Compare-Object (Get-Content -LiteralPath "$PSScriptRoot/../Surface/$_") (Get-Content -LiteralPath "$TestDrive/$_") -CaseSensitive
        $differences | ForEach-Object { "$($_.SideIndicator -eq '=>' ? 'added' : 'removed'): $($_.InputObject)" } |
            Should -BeNullOrEmpty -Because 'scripts depend on it. If the change is meant, run build.ps1 Surface'
    }
}
