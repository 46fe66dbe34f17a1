BeforeDiscovery {
    $manifest = Import-PowerShellDataFile -LiteralPath "$PSScriptRoot/../../module/FairAlloc.psd1"
    $manual = 'first-round.md', 'choosing.md', 'rules.md', 'priorities.md', 'late-changes.md', 'results.md', 'report.md', '../README.md'
    $cmdlets = $manifest.CmdletsToExport.ForEach({ @{ Name = $_ } })
    $examples = foreach ($name in $manifest.CmdletsToExport) {
        (Get-Help $name -ErrorAction Ignore).examples.example.Where({ $_.code }).ForEach({ @{ Name = $name; Title = $_.title.Trim('- '); Code = $_.code } })
    }
}

BeforeAll {
    . "$PSScriptRoot/Shell.ps1"
}

Describe 'Help' {
    It 'is complete for <Name>' -ForEach $cmdlets {
        $command = Get-Command $Name -Module FairAlloc -ErrorAction Stop
        $page = & "$Repository/build/help/Read-HelpPage.ps1" "$Repository/docs/cmdlets/$Name.md"
        $help = Get-Help $Name -Full
        $parameters = $command.Parameters.Keys.Where({ $_ -notin [Management.Automation.Cmdlet]::CommonParameters })

        $command.OutputType | Should -Not -BeNullOrEmpty
        $help.Synopsis | Should -Be $page.Synopsis[0]
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.description.Text | Should -Not -BeNullOrEmpty
        $help.parameters.parameter.Where({ $_.description.Text }).name | Sort-Object | Should -Be ($parameters | Sort-Object)
        $page.Parameters.Keys.Where({ $_ -notin $parameters }) | Should -BeNullOrEmpty
        Get-Content -LiteralPath "$Repository/docs/cmdlets/README.md" -Raw | Should -Match "\($Name\.md\)"
    }

    It 'has an about topic' {
        Get-Help about_FairAlloc | Out-String | Should -Match 'Find-FairAllocation'
    }

    It 'exports every cmdlet that is built' {
        $commands = @(Get-Command -Module FairAlloc)
        $built = $commands[0].ImplementingType.Assembly.GetTypes().Where({ $_.IsDefined([Management.Automation.CmdletAttribute], $false) })
        $commands.ImplementingType.Name | Sort-Object | Should -Be ($built.Name | Sort-Object)
    }
}

Describe 'The examples' {
    BeforeEach { Push-Location -LiteralPath (New-Scratch) }
    AfterEach { Pop-Location }

    It 'run in the help of <Name>: <Title>' -ForEach $examples {
        $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
        { & ([scriptblock]::Create($Code)) 6>$null | Out-String } | Should -Not -Throw
    }

    It 'run in docs/<_>, one after another' -ForEach $manual {
        $blocks = [regex]::Matches((Get-Content -LiteralPath "$Repository/docs/$_" -Raw), '(?ms)^```powershell\n(.*?)^```')
        $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
        $blocks | Should -Not -BeNullOrEmpty
        { & ([scriptblock]::Create(-join $blocks.ForEach({ $_.Groups[1].Value }))) | Out-String } | Should -Not -Throw
    }
}

Describe 'The manual' {
    It 'has no link to a missing page or heading' {
        $pages = @(Get-ChildItem "$Repository/*.md") + @(Get-ChildItem "$Repository/docs" -Recurse -Filter *.md)
        $broken = foreach ($page in $pages) {
            foreach ($link in [regex]::Matches((Get-Content $page -Raw), '\]\((?!https?:)([^)#]*)#?([^)]*)\)')) {
                $file, $anchor = $link.Groups[1, 2].Value
                $target = $file ? (Join-Path $page.DirectoryName $file) : $page.FullName
                $headings = $anchor ? @(Get-Content $target -ErrorAction Ignore) -match '^#+ ' : @()
                $anchors = $headings -replace '^#+ ' -replace '[^\w -]' -replace ' ', '-'
                if (-not (Test-Path $target) -or ($anchor -and $anchor -notin $anchors)) {
                    "$($page.Name) $link"
                }
            }
        }
        $pages | Should -Not -BeNullOrEmpty
        $broken | Should -BeNullOrEmpty
    }
}
