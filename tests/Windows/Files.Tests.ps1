BeforeAll {
    $WarningPreference = 'SilentlyContinue'
    $examples = "$PSScriptRoot\..\..\examples"
    $round = Import-AllocationInstance "$examples\choices.csv" -HousePath "$examples\rooms.csv"
    $result = $round | Find-FairAllocation

    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }

    function Export-Result([string] $Path, [switch] $Force) {
        $command = $Path.EndsWith('.html') ? 'Export-AllocationReport' : 'Export-Allocation'
        $result | & $command -LiteralPath $Path -Force:$Force
    }

    function New-Folder { (New-Item -ItemType Directory "$TestDrive\Zoë's files $(New-Guid)").FullName }
}

Describe 'An export to <_>' -ForEach 'result.csv', 'result.json', 'result.xlsx', 'report.html' {
    BeforeEach {
        $name, $folder = $_, (New-Folder)
        $path = "$folder\$name"
        Set-Content -LiteralPath $path 'old'
    }

    AfterEach {
        (Get-ChildItem -LiteralPath $folder -Force).Name | Should -Be $name
    }

    It 'replaces a file with the result' {
        Export-Result $path
        if ($name -like '*.html') {
            $path | Should -FileContentMatch '</html>'
        }
        else {
            (Import-Allocation $path -Instance $round | Get-Assignment).House |
                Should -Be ($result | Get-Assignment).House
        }
    }

    It 'leaves a file whole that is open as Excel holds it, and works once it is closed' {
        $held = [IO.File]::Open($path, 'Open', 'ReadWrite', 'Read')
        try {
            Get-ErrorId { Export-Result $path -Force } | Should -Be WriteFailed
        }
        finally {
            $held.Dispose()
        }
        Get-Content -LiteralPath $path | Should -Be 'old'
        Export-Result $path
        (Get-Item -LiteralPath $path).Length | Should -BeGreaterThan 100
    }

    It 'needs -Force for a read-only file, which stays read-only' {
        [IO.File]::SetAttributes($path, 'ReadOnly')
        Get-ErrorId { Export-Result $path } | Should -Be WriteFailed
        Export-Result $path -Force
        (Get-Item -LiteralPath $path).Length | Should -BeGreaterThan 100
        (Get-Item -LiteralPath $path).IsReadOnly | Should -BeTrue
        [IO.File]::SetAttributes($path, 'Normal')
    }
}

Describe 'An export' {
    It 'refuses the name <_>' -ForEach 'NUL', 'a|b.csv', 'what?.csv', "$('x' * 300).csv" {
        $name, $folder = $_, (New-Folder)
        Get-ErrorId { Export-Result "$folder\$name" } | Should -Be WriteFailed
        Get-ChildItem -LiteralPath $folder -Force | Should -BeNullOrEmpty
    }

    It 'spares the answers, however their name is capitalised' {
        $copy = Copy-Item "$examples\choices.csv" (New-Folder) -PassThru
        $lottery = Import-AllocationInstance $copy | Find-SerialAllocation
        Get-ErrorId { $lottery | Export-Allocation $copy.FullName.ToUpperInvariant() } | Should -Be FileExists
    }
}

Describe 'An import' {
    It 'reads a file that is open as Excel holds it' {
        $copy = Copy-Item "$examples\choices.csv" (New-Folder) -PassThru
        $held = [IO.File]::Open($copy, 'Open', 'ReadWrite', 'Read')
        try {
            (Import-AllocationInstance $copy).Agents | Should -Be $round.Agents
        }
        finally {
            $held.Dispose()
        }
    }

    It 'names a file that is locked against reading' {
        $copy = Copy-Item "$examples\choices.csv" (New-Folder) -PassThru
        $held = [IO.File]::Open($copy, 'Open', 'ReadWrite', 'None')
        try {
            { Import-AllocationInstance $copy -ErrorAction Stop } |
                Should -Throw '*choices.csv*' -ErrorId 'InvalidFile,*'
        }
        finally {
            $held.Dispose()
        }
    }
}
