# Lays the module out:
#   FairAlloc.psd1, the cmdlets and the loader    what the shell itself loads
#   lib/                                          the core and its libraries, portable
#   runtimes/<platform>/net<major>/               the same, precompiled
#   runtimes/<platform>/native/                   the solver
#   en-US/                                        help

function Build-Module {
    # Analyzers are left to the Test task, so that a newer SDK's new warning cannot stop an installation.
    Invoke-Dotnet 'build', "$Root/src/FairAlloc.PowerShell", '-c', 'Release', '-v', 'quiet', '-nologo', '-p:RunAnalyzers=false'

    $shellFacing = 'FairAlloc.PowerShell.dll', 'FairAlloc.Loader.dll'
    $own, $private = (Get-ChildItem -LiteralPath $Binaries -Filter *.dll).Where({ $_.Name -in $shellFacing }, 'Split')
    Copy-Changed $own.FullName $ModuleFolder
    Copy-Changed $private.FullName "$ModuleFolder/lib"
    Copy-Changed (Get-ChildItem -LiteralPath "$Root/module" -File).FullName $ModuleFolder
    Copy-Changed "$Root/LICENSE", "$Root/THIRD-PARTY-NOTICES.txt" $ModuleFolder
    Copy-Solver (Get-PlatformName) $ModuleFolder
    Build-Precompiled
    Build-Help
}

function Build-Help {
    Copy-Changed "$Root/module/en-US/about_FairAlloc.help.txt" "$ModuleFolder/en-US"
    $help = "$ModuleFolder/en-US/FairAlloc.PowerShell.dll-Help.xml"
    $sources = (Get-ChildItem -LiteralPath "$Root/docs/cmdlets", "$Root/build/help").FullName + "$Binaries/FairAlloc.PowerShell.dll"
    if (Test-Stale $help $sources) {
        Invoke-WithModule 'build/help/Write-Help.ps1' @{ Source = "$Root/docs/cmdlets"; Destination = $help }
    }
}

function Copy-Solver([string] $Platform, [string] $Folder) {
    $source = "$Binaries/runtimes/$Platform/native"
    if (Test-Path -LiteralPath $source) {
        Copy-Changed ([IO.Directory]::GetFiles($source)) "$Folder/runtimes/$Platform/native"
    }
    else {
        Write-Warning "OR-Tools has no solver for $Platform. Jobs that need it will say so; the others work."
    }
}

# ReadyToRun code is used only by the major version of .NET that it was made for, so it is made for the running one.
function Build-Precompiled {
    $platform = Get-PlatformName
    $folder = "$ModuleFolder/runtimes/$platform/net$([Environment]::Version.Major)"
    $stale = (Get-ChildItem -LiteralPath "$ModuleFolder/lib").Where({ Test-Stale "$folder/$($_.Name)" $_.FullName })
    if (-not $stale) {
        return
    }

    # The loader prefers a precompiled copy, so an old one must go, whichever .NET it was for.
    foreach ($library in $stale) {
        Get-ChildItem -LiteralPath $ModuleFolder -Recurse -Filter $library.Name | Where-Object FullName -NE $library.FullName | Remove-Item
    }

    try {
        $tools = Join-Path (Get-ToolPackage "Microsoft.NETCore.App.Crossgen2.$platform" ([Environment]::Version)) 'tools'
        $program = Join-Path $tools ($IsWindows ? 'crossgen2.exe' : 'crossgen2')
        $program, $first = (Test-Path -LiteralPath $program) ? ($program, @()) : ('dotnet', @("$tools/crossgen2.dll"))
        $framework = [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory()
        $null = [IO.Directory]::CreateDirectory($folder)
        foreach ($library in $stale) {
            $said = & $program @first $library.FullName -o "$folder/$($library.Name)" -O -r $framework -r "$ModuleFolder/lib" 2>&1
            if ($LASTEXITCODE) {
                throw "Crossgen failed on $($library.Name). $said"
            }
        }
    }
    catch {
        Remove-Item -LiteralPath $folder -Recurse -ErrorAction Ignore
        Write-Warning "The module is not precompiled, so its first command in a shell is slower. $_"
    }
}
