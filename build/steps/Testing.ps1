# Lint, xunit, Pester and Wine. Every step runs though an earlier one failed, and one that breaks counts as a failure.

# Runs the steps of the suites Test and TestWindows. Prints the totals as its last line, and returns the exit code.
function Invoke-AllTests([string[]] $Suite) {
    $results = Join-Path $Artifacts 'test-results'
    Remove-Folder $results
    $null = [IO.Directory]::CreateDirectory($results)
    $steps = [ordered] @{
        'Analyzers' = { Invoke-Dotnet 'build', "$Root/FairAlloc.slnx", '-c', 'Release', '-v', 'quiet', '-nologo', '--no-incremental' }
        'Layout'    = { Test-Layout }
        'Format'    = { Invoke-Dotnet 'format', "$Root/FairAlloc.slnx", '--verify-no-changes', '--no-restore' }
        'Scripts'   = { Test-ScriptSyntax }
        'xunit'     = { Invoke-UnitTests $results }
        'Pester'    = { Invoke-PesterTests $results }
        'Windows'   = { Invoke-WindowsTests $results }
    }
    $chosen = $steps.GetEnumerator().Where({ ($_.Key -eq 'Windows' ? 'TestWindows' : 'Test') -in $Suite })

    $passed, $failed, $skipped = 0, 0, 0
    foreach ($step in $chosen) {
        Write-Host "== $($step.Key)"
        try {
            foreach ($counts in & $step.Value) {
                $passed += $counts.Passed
                $failed += $counts.Failed
                $skipped += $counts.Skipped
            }
        }
        catch {
            Write-Host "$($step.Key) failed. $_"
            $failed++
        }
    }

    Write-Host "$passed passed, $failed failed$($skipped ? ", $skipped skipped" : '')"
    $failed ? 1 : 0
}

# The tool manifest is found from the current folder.
function Test-Layout {
    Push-Location -LiteralPath $Root
    try {
        Invoke-Dotnet 'tool', 'restore'
        Invoke-Dotnet 'csharpier', 'check', '.'
    }
    finally {
        Pop-Location
    }
}

function Test-ScriptSyntax {
    $scripts = Get-ChildItem -LiteralPath $Root -Exclude artifacts, src | Get-ChildItem -Recurse -File |
        Where-Object { $_.Extension -in '.ps1', '.psm1', '.psd1' -and $_.FullName.Substring($Root.Length) -notmatch '[\\/](artifacts|bin|obj)[\\/]' }
    $faults = foreach ($script in $scripts) {
        $errors = $null
        $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $errors)
        $errors.ForEach({ "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" })
        $isUntyped = { $args[0] -is [Management.Automation.Language.ParameterAst] -and -not $args[0].Attributes.Where({ $_ -is [Management.Automation.Language.TypeConstraintAst] }) }
        @($tree.FindAll($isUntyped, $true)).ForEach({ "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Name) has no type." })
    }
    if ($faults) {
        throw "`n$($faults -join "`n")"
    }
}

function Invoke-UnitTests([string] $Results) {
    & dotnet test "$Root/tests/Unit" -c Release --no-build --logger 'trx;LogFileName=unit.trx' --results-directory $Results | Out-Host
    $counters = ([xml] (Get-Content -LiteralPath "$Results/unit.trx" -Raw)).TestRun.ResultSummary.Counters

    # A run that crashed, or found no test, has failed though no test did.
    $broke = $LASTEXITCODE -or -not [int] $counters.total
    @{ Passed = [int] $counters.passed; Failed = [Math]::Max([int] $counters.failed, [int] $broke); Skipped = $counters.total - $counters.executed }
}

function Invoke-PesterTests([string] $Results) {
    Build-Module | Out-Host
    Invoke-WithModule 'tests/Pester/Invoke-Tests.ps1' @{ CountsPath = "$Results/pester.json" } | Out-Host
    Get-Content -LiteralPath "$Results/pester.json" | ConvertFrom-Json
}
