# Running dotnet and fresh shells, fetching tools, and copying only what has changed.

function Invoke-Dotnet([string[]] $Arguments) {
    & dotnet @Arguments | Out-Host
    if ($LASTEXITCODE) {
        throw "dotnet $($Arguments[0]) failed."
    }
}

# The program and first arguments that start this PowerShell again. As a .NET tool, it has no program of its own.
function Get-ShellCommand {
    $program = [Environment]::ProcessPath
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') {
        Join-Path $PSHOME 'pwsh.dll'
    }
    '-NoProfile', '-NonInteractive'
}

# Runs a script of the repository in a fresh shell. A shell cannot unload a module's code, so in this one the next build would go unseen.
function Invoke-WithModule([string] $Script, [hashtable] $Parameters = @{}) {
    function Format-Literal([string] $Text) {
        "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($Text))'"
    }

    $arguments = $Parameters.GetEnumerator().ForEach({
        $value = $_.Value -is [switch] ? "`$$($_.Value)" : (Format-Literal $_.Value)
        "-$($_.Key):$value"
    })
    $program, $first = Get-ShellCommand
    $manifest = Format-Literal "$ModuleFolder/FairAlloc.psd1"
    & $program @first -Command "`$ErrorActionPreference = 'Stop'; Import-Module $manifest; & $(Format-Literal "$Root/$Script") $arguments"
    if ($LASTEXITCODE) {
        throw "$Script failed."
    }
}

# The folder of a NuGet package that the build or the tests use, downloaded on first need.
function Get-ToolPackage([string] $Name, [string] $Version) {
    $record = Join-Path $Artifacts "tools/$Name.$Version.txt"
    if (-not (Test-Path -LiteralPath $record) -or -not (Test-Path -LiteralPath (Get-Content -LiteralPath $record))) {
        $answer = & dotnet restore "$Root/build/download/Download.csproj" "-p:ToolName=$Name" "-p:ToolVersion=$Version" 2>&1
        if ($LASTEXITCODE) {
            throw "$Name $Version could not be downloaded. $($answer | Select-String 'error' | Select-Object -First 1)"
        }
        $assets = Get-Content -LiteralPath "$Root/build/download/obj/project.assets.json" -Raw | ConvertFrom-Json
        $null = New-Item -ItemType Directory -Force (Split-Path $record)
        Set-Content -LiteralPath $record (Join-Path $assets.project.restore.packagesPath $Name.ToLowerInvariant() $Version)
    }
    Get-Content -LiteralPath $record
}

# As the loader names it.
function Get-PlatformName {
    $system = $IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'
    "$system-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
}

function Test-Stale([string] $Target, [string[]] $Source) {
    $written = [IO.File]::GetLastWriteTimeUtc($Target)
    -not [IO.File]::Exists($Target) -or [bool] $Source.Where({ [IO.File]::GetLastWriteTimeUtc($_) -gt $written }, 'First')
}

function Copy-Changed([string[]] $Path, [string] $Folder) {
    $null = [IO.Directory]::CreateDirectory($Folder)
    foreach ($source in $Path) {
        $target = [IO.Path]::Combine($Folder, [IO.Path]::GetFileName($source))
        if ([IO.File]::GetLastWriteTimeUtc($source) -ne [IO.File]::GetLastWriteTimeUtc($target)) {
            # Writing into a library that a running shell has mapped would crash that shell.
            [IO.File]::Delete($target)
            [IO.File]::Copy($source, $target)
        }
    }
}

function Get-PesterManifest {
    "$(Get-ToolPackage Pester 6.2.0)/tools/Pester.psd1"
}
