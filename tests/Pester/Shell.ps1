# For tests that need a process of their own, or a folder to write in.
Import-Module "$PSScriptRoot/../../build/Build.psm1" -Function Get-ShellCommand, Get-ToolPackage, New-Package

$Repository = Convert-Path -LiteralPath "$PSScriptRoot/../.."
$BuiltModule = Join-Path $Repository 'artifacts/FairAlloc'

# A new folder with a copy of examples/.
function New-Scratch {
    (Copy-Item -LiteralPath "$Repository/examples" -Destination "$TestDrive/$(New-Guid)" -Recurse -PassThru)[0].FullName
}

# Runs a script as a scheduler would: in a new process that cannot prompt. It finds the built module unless told otherwise.
function Invoke-FreshShell {
    param(
        [scriptblock] $Script,
        [string[]] $ArgumentList = @(),
        [string] $Folder = (New-Scratch),
        [hashtable] $Environment = @{ PSModulePath = Split-Path $BuiltModule },
        [string] $File = "$TestDrive/$(New-Guid).ps1"
    )

    if ($Script) {
        Set-Content -LiteralPath $File $Script
    }
    $program, $first = Get-ShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] ($first + '-File' + $File + $ArgumentList))
    $start.WorkingDirectory = $Folder
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    ($Environment + @{ NO_COLOR = '1' }).GetEnumerator().ForEach({ $start.Environment[$_.Key] = $_.Value })

    $process = [Diagnostics.Process]::Start($start)
    $process.StandardInput.Close()
    $errors = $process.StandardError.ReadToEndAsync()
    $output = $process.StandardOutput.ReadToEnd()
    $process.WaitForExit()
    @{ ExitCode = $process.ExitCode; Lines = $output.Trim() -split '\r?\n'; Errors = $errors.Result }
}
