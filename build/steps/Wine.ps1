# Sets up a Windows of sorts: Wine, PowerShell for Windows, and Microsoft's Visual C++ runtimes.

$WineFolder = Join-Path $Artifacts 'wine'
$VisualCppLibraries = 'msvcp140', 'vcruntime140', 'vcruntime140_1'

# Not in the repository: a prefix links to the root of the disk, and CSharpier would follow that link.
$WinePrefix = Join-Path ([IO.Path]::GetTempPath()) "fairalloc-wine-$(New-Guid)"

# A run takes a fraction of this. It is here because a crash under Wine can hang instead of ending.
$WineTimeoutSeconds = 180

# Long, because a slow line is no fault, and apt-get that is stopped halfway leaves work to mend.
$DownloadTimeoutSeconds = 1800

function Install-Wine {
    if ((Get-PlatformName) -ne 'linux-x64') {
        throw 'TestWindows runs Windows programs under Wine, and needs Linux x64. On Windows itself, run Test.'
    }
    if (-not (Get-Command micromamba -ErrorAction Ignore)) {
        throw 'TestWindows gets the Visual C++ runtime from conda-forge. Put micromamba on the PATH, and run it again.'
    }
    if (Get-Command wine -ErrorAction Ignore) {
        return
    }
    if (-not (Get-Command apt-get -ErrorAction Ignore)) {
        throw 'TestWindows can install Wine only on Debian. Install 64-bit Wine, and run it again.'
    }

    $asRoot = (id -u) -eq 0 ? @() : @('sudo', '-n')
    $apt = @($asRoot) + 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=300'
    Write-Host 'Installing Wine with apt-get.'
    $null = Invoke-Timed ($apt + 'update') $DownloadTimeoutSeconds
    $null = Invoke-Timed ($apt + 'install', '-y', '--no-install-recommends', 'wine', 'wine64') $DownloadTimeoutSeconds
}

# Runs a program and returns its output. Throws, with all that it said, if it fails or outlasts the time-out.
function Invoke-Timed([string[]] $Command, [int] $Seconds) {
    # A file and not a pipe, because Wine's services inherit it and would keep a pipe open.
    $log = [IO.Path]::GetTempFileName()
    try {
        & sh -c 'log=$1; shift; exec "$@" >"$log" 2>&1 </dev/null' sh $log timeout -k 5 $Seconds @Command
        $said = Get-Content -LiteralPath $log
        if ($LASTEXITCODE) {
            $ending = $LASTEXITCODE -in 124, 137 ? "outlasted $Seconds s" : "ended with $LASTEXITCODE"
            throw "$($said -join "`n")`nThis $ending`: $Command"
        }
        $said
    }
    finally {
        Remove-Item -LiteralPath $log
    }
}

function Invoke-Wine([string[]] $Arguments) {
    $environment = @(
        "WINEPREFIX=$WinePrefix"
        'WINEDEBUG=-all'
        'LC_ALL=C.UTF-8'
        'NO_COLOR=1'
        'POWERSHELL_TELEMETRY_OPTOUT=1'

        # Never Wine's imitation of the Visual C++ runtime; no debugger after a crash; no offers of Mono or Gecko.
        "WINEDLLOVERRIDES=$($VisualCppLibraries -join ',')=n;winedbg.exe,winemenubuilder.exe,mshtml="

        # .NET's defaults for these two need more of Windows than Wine has.
        'DOTNET_EnableWriteXorExecute=0'
        'DOTNET_gcConcurrent=0'
    )
    $command = @('env', '-u', 'DISPLAY', '-u', 'PSModulePath') + $environment + 'wine' + $Arguments
    Invoke-Timed $command $WineTimeoutSeconds
}

# Ends whatever still runs in our prefix, and no other Wine.
function Stop-Wine {
    & env "WINEPREFIX=$WinePrefix" timeout 30 wineserver -k 2>&1 | Out-Null
}

function Remove-WinePrefix {
    Stop-Wine
    Remove-Folder $WinePrefix
}

function Initialize-WinePrefix {
    $null = [IO.Directory]::CreateDirectory($WinePrefix)
    $null = Invoke-Wine 'winecfg', '-v', 'win10'
}

# Publishes tests/Windows/Host into a copy of the pinned PowerShell for Windows, and returns the program.
function Build-WindowsHost {
    $folder = Join-Path $WineFolder 'host'
    $pinned = Get-Content -LiteralPath "$Root/.config/dotnet-tools.json" -Raw | ConvertFrom-Json
    $tool = "$(Get-ToolPackage PowerShell $pinned.tools.powershell.version)/tools/net10.0/any"
    Remove-Folder $folder
    Copy-Item -LiteralPath "$tool/win" -Destination $folder -Recurse

    # pwsh.exe gets some libraries from .NET's desktop framework. The build for Unix carries them instead.
    Get-ChildItem -LiteralPath "$tool/unix" -Filter *.dll |
        Where-Object { -not (Test-Path -LiteralPath "$folder/$($_.Name)") } | Copy-Item -Destination $folder

    # It finds these through its list of dependencies, which the host lacks.
    $parts = 'unix/runtimes/win/lib/net10.0', 'win/runtimes/win-x64/lib/netstandard1.6', 'win/runtimes/win-x64/native'
    foreach ($part in $parts) {
        Get-ChildItem -LiteralPath "$tool/$part" | Copy-Item -Destination $folder -Force
    }

    # Get-PSDrive, which Pester calls, would load these, and loading them hangs under Wine.
    Remove-Folder "$folder/Modules/Microsoft.PowerShell.Security", "$folder/Modules/Microsoft.WSMan.Management"
    Invoke-Dotnet 'publish', "$Root/tests/Windows/Host", '-o', $folder, '-v', 'quiet', '-nologo'
    Join-Path $folder 'Host.exe'
}

# Puts that version of the Visual C++ runtime where its installer would. Without a version, removes it.
function Set-VisualCppRuntime([string] $Version) {
    $system = "$WinePrefix/drive_c/windows/system32"
    $VisualCppLibraries.ForEach({ [IO.File]::Delete("$system/$_.dll") })
    if (-not $Version) {
        return
    }

    $source = Join-Path $WineFolder "visual-cpp-$Version"
    if (-not (Test-Path -LiteralPath "$source/msvcp140.dll")) {
        Remove-Folder $source
        $create = 'micromamba', 'create', '-y', '-q', '--no-deps', '--platform', 'win-64', '-p', $source
        $package = '--override-channels', '-c', 'conda-forge', "vc14_runtime=$Version"
        $null = Invoke-Timed ($create + $package) $DownloadTimeoutSeconds
    }
    $VisualCppLibraries.ForEach({ [IO.File]::Copy("$source/$_.dll", "$system/$_.dll") })
}

function ConvertTo-WinePath([string] $Path) {
    'Z:' + $Path.Replace('/', '\')
}
