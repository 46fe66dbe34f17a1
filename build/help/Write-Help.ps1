<#
.SYNOPSIS
Writes the MAML file that Get-Help reads. The words come from docs/cmdlets, and the syntax from the imported cmdlets themselves.
#>
using namespace System.Management.Automation

param(
    [Parameter(Mandatory)] [string] $Source,
    [Parameter(Mandatory)] [string] $Destination
)

# Shared parameters are described once: on the index, or on the page of the import if they read tables.
$sharedHelp = (& "$PSScriptRoot/Read-HelpPage.ps1" "$Source/README.md").Parameters +
    (& "$PSScriptRoot/Read-HelpPage.ps1" "$Source/Import-AllocationInstance.md").Parameters

function Format-Text([string] $Text) {
    [Security.SecurityElement]::Escape($Text)
}

function Format-Paragraph([string[]] $Paragraphs) {
    $Paragraphs.ForEach({ "<maml:para>$(Format-Text $_)</maml:para>" })
}

function Format-Parameter([CommandParameterInfo] $Parameter, [hashtable] $Page, [object] $Blank) {
    $name = $Parameter.Name
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $position = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
    $piped = @($Parameter.ValueFromPipeline ? 'ByValue' : @(); $Parameter.ValueFromPipelineByPropertyName ? 'ByPropertyName' : @()) -join ', '
    $wildcards = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcardsAttribute] })
    $default = $Blank.$name -is [ValueType] -and ($type.IsEnum -or $Blank.$name -notin 0, [int]::MaxValue) -or $name -eq 'Seed' ? $Blank.$name : $null

    "<command:parameter required='$($Parameter.IsMandatory)' globbing='$wildcards' position='$position'".ToLowerInvariant()
    " pipelineInput='$($piped ? "True ($piped)" : 'False')' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$name</maml:name><maml:description>$(Format-Paragraph ($Page.Parameters[$name] ?? $sharedHelp[$name]))</maml:description>"
    if ($type.IsEnum) {
        "<command:parameterValueGroup>$($type.GetEnumNames().ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" }))</command:parameterValueGroup>"
    }
    if ($type -ne [switch]) {
        "<command:parameterValue required='true'>$(Format-Text $type.Name)</command:parameterValue>"
    }
    "<dev:type><maml:name>$(Format-Text $type.Name)</maml:name></dev:type><dev:defaultValue>$($default ?? 'None')</dev:defaultValue></command:parameter>"
}

function Format-Example([hashtable] $Example, [int] $Number) {
    "<command:example><maml:title>--- Example ${Number}: $(Format-Text $Example.Title) ---</maml:title>"
    "<dev:code>$(Format-Text $Example.Code)</dev:code><dev:remarks>$(Format-Paragraph (@('') + $Example.Remarks + ''))</dev:remarks></command:example>"
}

function Format-Command([CmdletInfo] $Command, [hashtable] $Page) {
    $blank = $Command.ImplementingType::new()
    $isOwn = { $_.Name -notin [Cmdlet]::CommonParameters }
    $parameters = $Command.ParameterSets.Parameters.Where($isOwn) | Sort-Object Name -Unique -Stable

    "<command:command><command:details><command:name>$Command</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph $Page.Synopsis)</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $Page.Description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        $ordered = $set.Parameters.Where($isOwn) | Sort-Object { $_.Position -ge 0 ? $_.Position : [int]::MaxValue } -Stable
        "<command:syntaxItem><maml:name>$Command</maml:name>$($ordered.ForEach({ Format-Parameter $_ $Page $blank }))</command:syntaxItem>"
    }
    "</command:syntax><command:parameters>$($parameters.ForEach({ Format-Parameter $_ $Page $blank }))</command:parameters><command:inputTypes>"
    foreach ($piped in $parameters.Where({ $_.ValueFromPipeline })) {
        "<command:inputType><dev:type><maml:name>$(Format-Text $piped.ParameterType)</maml:name></dev:type></command:inputType>"
    }
    "</command:inputTypes><command:returnValues><command:returnValue><dev:type><maml:name>$(Format-Text ($Command.OutputType.Name -join ', '))</maml:name></dev:type>"
    "<maml:description>$(Format-Paragraph $Page.Outputs)</maml:description></command:returnValue></command:returnValues><command:examples>"
    $number = 0
    foreach ($example in $Page.Examples) {
        Format-Example $example (++$number)
    }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_FairAlloc</maml:linkText><maml:uri/></maml:navigationLink></command:relatedLinks></command:command>'
}

# A cmdlet without a page fails the tests, not the build.
$commands = foreach ($command in Get-Command -Module FairAlloc) {
    if (Test-Path -LiteralPath "$Source/$command.md") {
        Format-Command $command (& "$PSScriptRoot/Read-HelpPage.ps1" "$Source/$command.md")
    }
}

$schemas = 'http://schemas.microsoft.com/maml'
$document = [xml] @"
<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>
$commands
</helpItems>
"@
$document.Save($Destination)
