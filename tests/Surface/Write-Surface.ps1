<#
.SYNOPSIS
Writes down today's types, cmdlets and error ids. `build.ps1 Surface` updates those three files, and a test compares
them with the built module. It leaves released.txt alone.
#>
using namespace System.Management.Automation

param([string] $Folder = $PSScriptRoot)

. "$PSScriptRoot/TypeLines.ps1"

function Get-CmdletLine([CmdletInfo] $Command) {
    "$Command gives $($Command.OutputType.Name -join ', ')"
    foreach ($parameter in $Command.Parameters.Values.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
        $uses = foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
            $use = $set.Value
            @(
                $set.Key -replace '__AllParameterSets', 'always'
                if ($use.IsMandatory) { 'mandatory' }
                if ($use.Position -ge 0) { "position $($use.Position)" }
                if ($use.ValueFromPipeline) { 'piped' }
                if ($use.ValueFromPipelineByPropertyName) { 'piped by name' }
            ) -join ', '
        }
        $aliases = $parameter.Aliases.ForEach({ " or -$_" }) | Sort-Object
        $type = Format-Type $parameter.ParameterType
        "$Command -$($parameter.Name)$(-join $aliases) : $type ($(($uses | Sort-Object) -join '; '))"
    }
}

function Save-Lines([string] $Name, [string[]] $Lines) {
    [Array]::Sort($Lines, [StringComparer]::Ordinal)
    [IO.File]::WriteAllText("$Folder/$Name", ($Lines -join "`n") + "`n")
}

# Every output property is a member of one of these types.
$errorIds = [FairAlloc.Model.ErrorId]
$types = $errorIds.Assembly.GetExportedTypes().Where({ $_ -ne $errorIds })
Save-Lines 'types.txt' $types.ForEach({ Get-TypeLine $_ })
Save-Lines 'error-ids.txt' $errorIds.GetEnumNames()
Save-Lines 'cmdlets.txt' @(Get-Command -Module FairAlloc).ForEach({ Get-CmdletLine $_ })
