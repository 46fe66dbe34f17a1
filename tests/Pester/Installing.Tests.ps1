# Elsewhere than on Linux, the user's module folder and repositories cannot be pointed at a scratch folder, and a test must not change the real ones.
Describe 'An installed module' -Skip:(-not $IsLinux) {
    BeforeAll {
        . "$PSScriptRoot/Shell.ps1"

        function Install-FromPackage([string] $Package, [hashtable] $User) {
            $run = Invoke-FreshShell -Environment $User -ArgumentList (Split-Path $Package) {
                $ErrorActionPreference = 'Stop'
                Register-PSResourceRepository FairAllocLocal -Uri $args[0] -Trusted
                Install-PSResource FairAlloc -Repository FairAllocLocal -Quiet
            }
            $run.Errors | Should -BeNullOrEmpty
        }

        function Assert-MainJobRuns([hashtable] $User) {
            $run = Invoke-FreshShell -Environment $User {
                $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
                $round = Import-AllocationInstance choices.csv -HousePath rooms.csv
                ($round | Find-MinimumEnvyAllocation).EnviousAgents
                (Import-Allocation announced.csv -Instance $round | Invoke-AllocationRefinement -MaxMoves 5 -Method Solver).EnviousAgents
                (Get-Help Get-Assignment).examples.example.Count -gt 0
                $round.GetType().Assembly.Location.StartsWith($env:XDG_DATA_HOME)
            }
            $run.Errors | Should -BeNullOrEmpty
            $run.Lines | Should -Be 15, 17, 'True', 'True'
        }
    }

    BeforeEach {
        # PSResourceGet installs under HOME, whereas PowerShell looks under XDG_DATA_HOME, so both must move.
        $scratchHome = "$TestDrive/$(New-Guid)"
        $user = @{ HOME = $scratchHome; XDG_DATA_HOME = (New-Item -ItemType Directory "$scratchHome/.local/share").FullName; PSModulePath = '' }
    }

    It 'comes from the package, for every platform, and works in another folder' {
        Install-FromPackage (New-Package) $user
        Assert-MainJobRuns $user

        $installed = "$($user.XDG_DATA_HOME)/powershell/Modules/FairAlloc/$((Get-Module FairAlloc).Version)"
        (Get-Item "$installed/runtimes/*/native/google-ortools-native.*").Directory.Parent.Name | Sort-Object |
            Should -Be 'linux-arm64', 'linux-x64', 'osx-arm64', 'osx-x64', 'win-x64'
        "$installed/LICENSE", "$installed/THIRD-PARTY-NOTICES.txt" | Should -Exist
    }

    It 'comes from a package for one platform, which holds no other' {
        $platform = "linux-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
        Install-FromPackage (New-Package $platform) $user
        Assert-MainJobRuns $user
        (Get-Item "$($user.XDG_DATA_HOME)/powershell/Modules/FairAlloc/*/runtimes/*").Name | Should -Be $platform
    }

    It 'comes from the Install task, over an earlier one too, and works in another folder' {
        $run = Invoke-FreshShell -Environment $user -ArgumentList $Repository {
            Import-Module "$($args[0])/build/Build.psm1"
            Install-BuiltModule
            Install-BuiltModule
        }
        $run.Errors | Should -BeNullOrEmpty
        Assert-MainJobRuns $user
    }
}

Describe 'The manifest' {
    It 'has the version of the code' {
        (Get-Module FairAlloc).Version | Should -Be ([FairAlloc.Results.Allocation].Assembly.GetName().Version.ToString(3))
    }
}
