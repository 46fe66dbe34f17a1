# Runs the package for Windows under Wine, on a sound machine and on machines where the solver cannot work.

# The oldest Visual C++ runtime that will do, and one from before it.
$GoodRuntime, $OldRuntime = '14.44.35208', '14.38.33135'

# The files of tests/Pester that start no second shell, which the host cannot do.
$PortableTopics =
    'Deserialized', 'Domains', 'Formats', 'Overwriting', 'Reporting', 'Results', 'Rules', 'Searching', 'Warnings'

# Returns the counts of each run.
function Invoke-WindowsTests([string] $Results) {
    Install-Wine
    Build-Module | Out-Host
    $module = Join-Path $WineFolder 'Modules/FairAlloc'
    Remove-Folder $module
    [IO.Compression.ZipFile]::ExtractToDirectory((New-Package 'win-x64'), $module)
    Invoke-WithModule 'tests/Windows/Get-Answers.ps1' @{ Destination = "$WineFolder/answers.json" } | Out-Host
    $program = Build-WindowsHost

    $portable = $PortableTopics.ForEach({ "Pester/$_" })
    try {
        Initialize-WinePrefix
        Set-VisualCppRuntime $GoodRuntime
        Invoke-WineRun $program $Results 'sound' ('Windows/Jobs', 'Windows/Files' + $portable)
        Set-VisualCppRuntime $OldRuntime
        Invoke-WineRun $program $Results 'old-runtime' 'Windows/NoSolver'
        Set-VisualCppRuntime
        Invoke-WineRun $program $Results 'no-runtime' 'Windows/NoSolver'
        Set-VisualCppRuntime $GoodRuntime
        Remove-Item -LiteralPath "$module/runtimes/win-x64/native/ortools.dll"
        Invoke-WineRun $program $Results 'damaged' 'Windows/NoSolver'
    }
    finally {
        Remove-WinePrefix
    }
}

# One process. If it crashes or hangs, that is one failure, and the next run goes ahead.
function Invoke-WineRun([string] $Program, [string] $Results, [string] $Machine, [string[]] $Topic) {
    Write-Host "-- $Machine"
    $counts = "$Results/windows-$Machine.json"
    $paths = "$Root/tests/Windows/Invoke-Tests.ps1", (Get-PesterManifest), $WineFolder, $counts
    try {
        Invoke-Wine (@($Program) + $paths.ForEach({ ConvertTo-WinePath $_ }) + $Machine + ($Topic -join ',')) | Out-Host
        Get-Content -LiteralPath $counts | ConvertFrom-Json
    }
    catch {
        Write-Host "The run failed. $_"
        Stop-Wine
        @{ Passed = 0; Failed = 1; Skipped = 0 }
    }
}
