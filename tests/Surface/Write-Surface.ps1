<#
.SYNOPSIS
Writes down all that users' scripts can depend on. `build.ps1 Surface` updates the files here, and a test compares them with the built module.
#>
using namespace System.Management.Automation

param([string] $Folder = $PSScriptRoot)

function Format-Type([type] $Type) {
    if ([Nullable]::GetUnderlyingType($Type)) {
        return "$(Format-Type $Type.GenericTypeArguments[0])?"
    }
    $Type.IsGenericType ? "$($Type.Name -replace '`\d+')<$($Type.GenericTypeArguments.ForEach({ Format-Type $_ }) -join ', ')>" : $Type.Name
}

function Get-TypeLine([type] $Type) {
    if ($Type.IsEnum) {
        return $Type.GetEnumValues().ForEach({ "$($Type.FullName).$_ = $([int] $_)" })
    }

    "$($Type.FullName) : $(Format-Type $Type.BaseType)"
    foreach ($member in $Type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
        $name = "$($Type.FullName).$($member.Name)"
        switch ($member.MemberType) {
            'Property' { "$name : $(Format-Type $member.PropertyType)$($member.GetSetMethod() ? ', settable' : '')" }
            'Field' { "$name : $(Format-Type $member.FieldType)" }
            { $_ -in 'Method', 'Constructor' -and $member.Name -notmatch '^[gs]et_' } {
                "$name($($member.GetParameters().ForEach({ Format-Type $_.ParameterType }) -join ', ')) : $(Format-Type ($member.ReturnType ?? $Type))"
            }
        }
    }
}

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
        "$Command -$($parameter.Name)$(-join $aliases) : $(Format-Type $parameter.ParameterType) ($(($uses | Sort-Object) -join '; '))"
    }
}

function Save-Lines([string] $Name, [string[]] $Lines) {
    [Array]::Sort($Lines, [StringComparer]::Ordinal)
    [IO.File]::WriteAllText("$Folder/$Name", ($Lines -join "`n") + "`n")
}

# Every output property is a member of one of these types.
$errorIds = [FairAlloc.Model.ErrorId]
Save-Lines 'types.txt' $errorIds.Assembly.GetExportedTypes().Where({ $_ -ne $errorIds }).ForEach({ Get-TypeLine $_ })
Save-Lines 'error-ids.txt' $errorIds.GetEnumNames()
Save-Lines 'cmdlets.txt' @(Get-Command -Module FairAlloc).ForEach({ Get-CmdletLine $_ })
