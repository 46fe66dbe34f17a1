Describe 'The public surface' {
    BeforeAll {
        & "$PSScriptRoot/../Surface/Write-Surface.ps1" -Folder $TestDrive
    }

    It 'is what tests/Surface/<_> records' -ForEach 'types.txt', 'cmdlets.txt', 'error-ids.txt' {
        $recorded = Get-Content -LiteralPath "$PSScriptRoot/../Surface/$_"
        $differences = Compare-Object $recorded (Get-Content -LiteralPath "$TestDrive/$_") -CaseSensitive
        $differences | ForEach-Object { "$($_.SideIndicator -eq '=>' ? 'added' : 'removed'): $($_.InputObject)" } |
            Should -BeNullOrEmpty -Because 'scripts depend on it. If the change is meant, run build.ps1 Surface'
    }
}

Describe 'The released surface' {
    BeforeAll {
        . "$PSScriptRoot/../Surface/Facts.ps1"
        $released = Get-Content -LiteralPath "$PSScriptRoot/../Surface/released.txt"
        $current = Get-SurfaceFact
    }

    It 'is still offered' {
        $facts = $released -notmatch ' binds to '
        $facts | Should -Not -BeNullOrEmpty
        Get-BrokenFact $facts $current | Should -BeNullOrEmpty -Because 'scripts written for a release depend on it'
    }

    It 'still binds each whole-word abbreviation to the same parameter' {
        $facts = $released -match ' binds to '
        $facts | Should -Contain 'Import-AllocationInstance -Agent binds to -AgentColumn'
        Get-BrokenFact $facts $current | Should -BeNullOrEmpty -Because 'an alias can keep the old meaning'
    }
}

Describe 'The comparison with a release' {
    BeforeAll {
        . "$PSScriptRoot/../Surface/Facts.ps1"

        # Versions of one cmdlet, compiled under different nouns.
        $limit = '[Parameter, ValidateRange(0, 9)] public int Limit { get; set; } = 5;'
        $column = '[Parameter(Position = 0), Alias("Who")] public string AgentColumn { get; set; }'
        $path = '[Parameter] public string AgentPath { get; set; }'
        $versions = @{
            Released     = $limit, $column
            Added        = $limit, $column, '[Parameter] public int Seed { get; set; }'
            Widened      = $limit.Replace('9', '99'), $column
            Aliased      = $limit, $column.Replace('"Who"', '"Who", "Agent"'), $path
            Removed      = $column
            OtherDefault = $limit.Replace('5', '6'), $column
            Narrowed     = $limit.Replace('9', '8'), $column
            Mandatory    = $limit, $column, '[Parameter(Mandatory = true)] public int Seed { get; set; }'
            Moved        = $limit, $column.Replace('0', '1')
            Unaliased    = $limit, $column.Replace('Who', 'Person')
            Ambiguous    = $limit, $column, $path
        }
        $classes = foreach ($name in $versions.Keys) {
            "[Cmdlet(`"Get`", `"Sample$name`")] public class Sample$name : PSCmdlet { $($versions[$name]) }"
        }
        $types = Add-Type "using System.Management.Automation; $classes" -PassThru
        $samples = Import-Module -Assembly $types[0].Assembly -Global -PassThru

        function Get-SampleFact([string] $Version) {
            (Get-CmdletFact (Get-Command "Get-Sample$Version")) -replace "^Get-Sample$Version", 'Get-Sample'
        }
    }

    AfterAll {
        Remove-Module $samples
    }

    It 'passes the version <_>' -ForEach 'Added', 'Widened', 'Aliased' {
        Get-BrokenFact (Get-SampleFact Released) (Get-SampleFact $_) | Should -BeNullOrEmpty
    }

    It 'fails the version <Version>' -ForEach @(
        @{ Version = 'Removed'; Fact = 'Get-Sample -Limit is Int32' }
        @{ Version = 'OtherDefault'; Fact = "Get-Sample -Limit defaults to '5'" }
        @{ Version = 'Narrowed'; Fact = 'Get-Sample -Limit accepts: 0 to 9' }
        @{ Version = 'Mandatory'; Fact = 'Get-Sample (default set) needs:' }
        @{ Version = 'Moved'; Fact = 'Get-Sample (default set) takes -AgentColumn at position 0' }
        @{ Version = 'Unaliased'; Fact = 'Get-Sample -AgentColumn has the alias -Who' }
        @{ Version = 'Ambiguous'; Fact = 'Get-Sample -Agent binds to -AgentColumn' }
    ) {
        Get-BrokenFact (Get-SampleFact Released) (Get-SampleFact $Version) | Should -Contain $Fact
    }
}
