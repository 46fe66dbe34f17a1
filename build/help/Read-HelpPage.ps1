<#
.SYNOPSIS
Reads one page of docs/cmdlets as plain text: its synopsis, description, examples, parameters and outputs.
#>
param([Parameter(Mandatory)] [string] $Path)

# Splits at the headings of one level. What stands before the first has the title ''.
function Split-Section([string] $Markdown, [string] $Marks) {
    $sections = [ordered] @{ '' = '' }
    $title, $inCode = '', $false
    foreach ($line in $Markdown -split '\r?\n') {
        $inCode = $inCode -xor $line.StartsWith('```')
        if (-not $inCode -and $line.StartsWith("$Marks ")) {
            $title = $line.Substring($Marks.Length).Trim()
        }
        $sections[$title] += $line.StartsWith("$Marks $title") -and -not $inCode ? '' : "$line`n"
    }
    $sections
}

# Get-Help wraps text itself, so the lines of a paragraph are joined. Items of a list and rows of a table keep their own lines.
function ConvertTo-Paragraph([string] $Markdown) {
    $text = $Markdown -replace '(?m)^(# .*|```.*|\|[-:| ]+\|)\n' -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*' -replace '\\\|', '|'
    foreach ($paragraph in $text.Trim() -split '\n\s*\n' -ne '') {
        $paragraph -replace '\n(?!- |\||\d+\. ) *', ' '
    }
}

$page = Split-Section (Get-Content -LiteralPath $Path -Raw) '##'
$parameters = @{}
foreach ($section in (Split-Section $page['Parameters'] '###').GetEnumerator().Where({ $_.Key })) {
    $parameters[$section.Key.TrimStart('-')] = @(ConvertTo-Paragraph $section.Value)
}

$examples = foreach ($section in (Split-Section $page['Examples'] '###').GetEnumerator().Where({ $_.Key })) {
    $code = [regex]::Match($section.Value, '(?ms)^```powershell\n(.*?)\n```$')
    if (-not $code.Success) {
        throw "The example '$($section.Key)' in $Path has no powershell block."
    }
    @{ Title = $section.Key -replace '`'; Code = $code.Groups[1].Value; Remarks = @(ConvertTo-Paragraph $section.Value.Remove($code.Index, $code.Length)) }
}

@{
    Synopsis    = @(ConvertTo-Paragraph $page[''])
    Description = @(ConvertTo-Paragraph $page['Description'])
    Examples    = @($examples)
    Parameters  = $parameters
    Outputs     = @(ConvertTo-Paragraph $page['Outputs'])
}
