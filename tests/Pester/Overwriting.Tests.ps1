BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
    function Get-ErrorId([scriptblock] $Script) { (& $Script 2>&1).FullyQualifiedErrorId -replace ',.*' }
}

Describe 'An export over a file of the round' {
    BeforeEach {
        Push-Location -LiteralPath (New-Scratch)
        $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
        $allocation = Import-Allocation announced.csv $round
    }
    AfterEach { Pop-Location }

    It 'is refused for <_>, also under -WhatIf, until -Force' -ForEach 'choices.csv', 'rooms.csv' {
        $file = $_
        $before = Get-Content $file -Raw
        Get-ErrorId { $allocation | Export-Allocation $file } | Should -Be FileExists
        Get-ErrorId { $allocation | Export-Allocation $file -WhatIf } | Should -Be FileExists
        Get-ErrorId { $allocation | Export-AllocationReport $file } | Should -Be FileExists
        Get-ErrorId { $round | Export-AllocationInstance $file 3>$null } | Should -Be FileExists
        Get-Content $file -Raw | Should -Be $before
        $allocation | Export-Allocation $file -Force
        Get-Content $file -First 1 | Should -BeLike 'Agent,House*'
    }

    It 'is refused for the side table of piped or typed preferences' {
        $piped = Import-Csv choices.csv | ConvertTo-AllocationInstance -HousePath rooms.csv
        $typed = New-AllocationInstance @{ Ana = 'Mill 3' } -HousePath rooms.csv
        Get-ErrorId { $piped | Export-AllocationInstance rooms.csv 3>$null } | Should -Be FileExists
        Get-ErrorId { $typed | Export-AllocationInstance rooms.csv 3>$null } | Should -Be FileExists
    }

    It 'is refused through symbolic links' -Tag Unix -Skip:$IsWindows {
        $null = New-Item deep/er -ItemType Directory
        $null = [IO.Directory]::CreateSymbolicLink("$PWD/here", '.')
        $null = [IO.Directory]::CreateSymbolicLink("$PWD/short", 'deep/er')
        $null = [IO.File]::CreateSymbolicLink("$PWD/deep/er/link.csv", '../../choices.csv')
        Get-ErrorId { $allocation | Export-Allocation here/choices.csv } | Should -Be FileExists
        Get-ErrorId { $allocation | Export-Allocation short/link.csv } | Should -Be FileExists
        $linked = Import-AllocationInstance short/link.csv
        Get-ErrorId { $linked | Export-AllocationInstance choices.csv } | Should -Be FileExists
    }

    It 'fails on a circle of links' -Tag Unix -Skip:$IsWindows {
        $null = [IO.File]::CreateSymbolicLink("$PWD/circle.csv", 'circle.csv')
        Get-ErrorId { $allocation | Export-Allocation circle.csv } | Should -Be WriteFailed
    }

    It 'tells case apart only where the system does' {
        Set-Content CHOICES.csv (Get-Content choices.csv)
        $id = Get-ErrorId { $allocation | Export-Allocation CHOICES.csv }
        "$id" | Should -Be ($IsLinux ? '' : 'FileExists')
    }

    It 'lets an allocation, but no round, replace a stored allocation' {
        $allocation | Export-Allocation a.json
        $stored = Import-Allocation a.json
        Get-ErrorId { $stored | Export-Allocation a.json } | Should -BeNullOrEmpty
        Get-ErrorId { $allocation | Export-Allocation announced.csv } | Should -BeNullOrEmpty
        Get-ErrorId { $stored.Instance | Export-AllocationInstance a.json } | Should -Be FileExists
        Get-ErrorId { Import-AllocationInstance a.json | Export-AllocationInstance a.json } | Should -Be FileExists
    }

    It 'lets a round, but no allocation, replace its own <_>' -ForEach 'own.json', 'own.csv' {
        $file = $_
        $round | Export-AllocationInstance $file 3>$null
        $own = Import-AllocationInstance $file
        Get-ErrorId { $own | Export-AllocationInstance $file } | Should -BeNullOrEmpty
        Get-ErrorId { $own | Find-SerialAllocation 3>$null | Export-Allocation $file } | Should -Be FileExists
    }

    It 'puts a report over a workbook only with -Force' {
        Set-Content other.xlsx old
        Get-ErrorId { $allocation | Export-AllocationReport other.xlsx } | Should -Be FileExists
        $allocation | Export-AllocationReport other.xlsx -Force
        Get-Content other.xlsx -Raw | Should -Match '<html'
    }
}

Describe 'An export past a limit on the size of files' -Tag Unix -Skip:(-not $IsLinux) {
    It 'is WriteFailed in every format, and leaves the old files and nothing else' {
        . "$PSScriptRoot/Shell.ps1"
        $folder = (New-Item -ItemType Directory "$TestDrive/limited").FullName
        $names = 'a.csv', 'a.html', 'a.json', 'a.xlsx'
        $names.ForEach({ Set-Content -LiteralPath "$folder/$_" 'old' })

        # The limit would also stop the runtime from mapping its own code through a file.
        $environment = @{ PSModulePath = Split-Path $BuiltModule; DOTNET_EnableWriteXorExecute = '0' }
        $run = Invoke-FreshShell -Folder $folder -Environment $environment -ArgumentList $names {
            $result = New-RandomAllocationInstance 200 200 | Find-SerialAllocation -WarningAction Ignore

            # Unless its signal is handled, the limit ends any program.
            Add-Type 'public static class Signals { [System.Runtime.InteropServices.DllImport("libc")]
                public static extern nint signal(int number, nint handler); }'
            $fileTooLarge, $ignore = 25, 1
            $null = [Signals]::signal($fileTooLarge, $ignore)
            prlimit --pid $PID --fsize=1000
            foreach ($name in $args) {
                $command = $name -like '*.html' ? 'Export-AllocationReport' : 'Export-Allocation'
                try { $result | & $command $name -ErrorAction Stop } catch { "$($_.Exception.Id) $_" }
            }
        }
        $run.Lines -like 'WriteFailed * larger than this disk or account allows.' | Should -HaveCount $names.Count
        (Get-ChildItem -LiteralPath $folder -Force).Name | Should -Be $names
        Get-Content "$folder/*" | Should -Be (@('old') * $names.Count)
    }
}
