# Packaging and installing the built module.

# Writes a package for one platform, or without one for all, and returns its path.
function New-Package([string] $Platform) {
    if (-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        throw 'This PowerShell lacks Compress-PSResource. Run: dotnet tool exec PowerShell build.ps1 Package'
    }

    $staged = Join-Path $Artifacts 'staged/FairAlloc'
    $folder = Join-Path $Artifacts ($Platform ? "package-$Platform" : 'package')
    Remove-Folder $staged, $folder
    $null = [IO.Directory]::CreateDirectory($folder)
    Copy-Module $staged
    $platforms = $Platform ? $Platform : (Get-ChildItem -LiteralPath "$Binaries/runtimes").Name
    foreach ($wanted in $platforms) {
        Copy-Solver $wanted $staged
    }
    Get-ChildItem -LiteralPath "$staged/runtimes" | Where-Object Name -NotIn $platforms | Remove-Item -Recurse

    Compress-PSResource -Path $staged -DestinationPath $folder
    Remove-Folder (Split-Path $staged)
    (Get-ChildItem -LiteralPath $folder -Filter *.nupkg).FullName
}

# Installs for the current user and this platform, and returns the folder.
function Install-BuiltModule {
    $modules = $IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    $version = (Import-PowerShellDataFile -LiteralPath "$ModuleFolder/FairAlloc.psd1").ModuleVersion
    $target = Join-Path $modules 'FairAlloc' $version
    $draft, $old = "$target.new", "$target.old"

    # Renaming either succeeds or changes nothing, where deleting a module that is in use would stop halfway.
    Remove-Folder $draft, $old
    Copy-Module $draft
    try {
        if ([IO.Directory]::Exists($target)) {
            [IO.Directory]::Move($target, $old)
        }
    }
    catch {
        Remove-Folder $draft
        throw "$target could not be replaced. Close every PowerShell that has used FairAlloc, and install again."
    }
    [IO.Directory]::Move($draft, $target)
    Remove-Folder $old
    $target
}

function Copy-Module([string] $Destination) {
    $null = [IO.Directory]::CreateDirectory((Split-Path $Destination))
    Copy-Item -LiteralPath $ModuleFolder -Destination $Destination -Recurse
}

function Remove-Folder([string[]] $Path) {
    $Path.Where({ [IO.Directory]::Exists($_) }).ForEach({ [IO.Directory]::Delete($_, $true) })
}
