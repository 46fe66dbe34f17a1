# What scripts can depend on in the imported module, one fact a line, so that an addition changes no existing line.
# released.txt holds the facts of the releases; docs/installing.md says how it is extended.
using namespace System.Management.Automation

. "$PSScriptRoot/TypeLines.ps1"

function Get-SurfaceFact {
    [string[]] $facts = @(
        [FairAlloc.Model.ErrorId].Assembly.GetExportedTypes().ForEach({ Get-TypeLine $_ })
        @(Get-Command -Module FairAlloc).ForEach({ Get-CmdletFact $_ })
        Get-MethodFact
        Get-ColumnFact
        Get-ComputedDefaultFact
    )
    [Collections.Generic.SortedSet[string]]::new($facts, [StringComparer]::Ordinal)
}

# The released facts that no longer hold.
function Get-BrokenFact([string[]] $Released, [string[]] $Current) {
    $unchanged = [Collections.Generic.HashSet[string]]::new($Current)
    $Released.Where({ -not $unchanged.Contains($_) -and -not (Test-Relaxed $_ $Current) })
}

# A range may widen, a parameter that took one text may take several, and a parameter set may need fewer parameters.
function Test-Relaxed([string] $Fact, [string[]] $Current) {
    if ($Fact -match ' -\w+ is String$') {
        return $Current -ccontains "$Fact[]"
    }
    if ($Fact -notmatch '^(?<subject>.+ (?<kind>accepts|needs):)(?<detail>.*)$') {
        return $false
    }

    $subject = $Matches.subject
    $kind = $Matches.kind
    $before = -split $Matches.detail
    $today = $Current.Where({ $_.StartsWith($subject, [StringComparison]::Ordinal) })
    if (-not $today) {
        return $false
    }

    $now = -split $today[0].Substring($subject.Length)
    if ($kind -eq 'needs') {
        return -not $now.Where({ $_ -notin $before })
    }
    [double] $now[0] -le [double] $before[0] -and [double] $now[-1] -ge [double] $before[-1]
}

function Get-CmdletFact([CmdletInfo] $Command) {
    $Command.OutputType.ForEach({ "$Command gives $($_.Name)" })
    if ($Command.DefaultParameterSet) {
        "$Command defaults to the set $($Command.DefaultParameterSet)"
    }

    foreach ($set in $Command.ParameterSets) {
        Get-ParameterSetFact $Command $set
    }

    $unbound = [Activator]::CreateInstance($Command.ImplementingType)
    foreach ($parameter in $Command.Parameters.Values.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
        $subject = "$Command -$($parameter.Name)"
        "$subject is $(Format-Type $parameter.ParameterType)"
        "$subject defaults to '$($unbound.($parameter.Name))'"
        $parameter.Aliases.ForEach({ "$subject has the alias -$_" })
        Get-RangeFact $subject $parameter
        Get-AbbreviationFact $Command $parameter
    }
}

function Get-ParameterSetFact([CmdletInfo] $Command, [CommandParameterSetInfo] $Set) {
    # The only set of a cmdlet has no name. It must become the default one when a second set is added.
    $isDefault = $Set.IsDefault -or $Command.ParameterSets.Count -eq 1
    $subject = "$Command ($($isDefault ? 'default set' : $Set.Name))"
    $mandatory = $Set.Parameters.Where({ $_.IsMandatory }).ForEach({ " -$($_.Name)" }) | Sort-Object
    "$subject needs:$(-join $mandatory)"
    foreach ($parameter in $Set.Parameters.Where({ $_.Name -notin [Cmdlet]::CommonParameters })) {
        $takes = "$subject takes -$($parameter.Name)"
        $takes
        if ($parameter.Position -ge 0) { "$takes at position $($parameter.Position)" }
        if ($parameter.ValueFromPipeline) { "$takes piped" }
        if ($parameter.ValueFromPipelineByPropertyName) { "$takes piped by name" }
    }
}

# A number without a range gets a fact too, since a new range would refuse what once bound.
function Get-RangeFact([string] $Subject, [ParameterMetadata] $Parameter) {
    $range = $Parameter.Attributes.Where({ $_ -is [ValidateRangeAttribute] })
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    if ($range) {
        "$Subject accepts: $($range[0].MinRange) to $($range[0].MaxRange)"
    }
    elseif ($type -in [int], [long], [double], [decimal]) {
        "$Subject accepts: -Infinity to Infinity"
    }
}

# The parameter that PowerShell's own binder takes it for, or nothing if it is ambiguous.
function Resolve-Abbreviation([CmdletInfo] $Command, [string] $Abbreviation) {
    try {
        $Command.ResolveParameter($Abbreviation).Name
    }
    catch [ParameterBindingException] {
        $null
    }
}

# Each run of leading words that binds, such as -Agent of -AgentColumn.
function Get-AbbreviationFact([CmdletInfo] $Command, [ParameterMetadata] $Parameter) {
    foreach ($name in @($Parameter.Name) + $Parameter.Aliases) {
        foreach ($wordEnd in [regex]::Matches($name, '(?<=[a-z])(?=[A-Z])')) {
            $abbreviation = $name.Substring(0, $wordEnd.Index)
            if ((Resolve-Abbreviation $Command $abbreviation) -eq $Parameter.Name) {
                "$Command -$abbreviation binds to -$($Parameter.Name)"
            }
        }
    }
}

# Small rounds that between them reach every method.
function Get-MethodFact {
    $PSDefaultParameterValues = @{ '*:WarningAction' = 'SilentlyContinue'; '*:ErrorAction' = 'Stop' }
    function Format-Method([string] $Job) {
        $input.ForEach({ "$Job can give the Method $($_.Method)" })
    }

    $contested = New-RandomAllocationInstance 12 14 -ListLength 4 -Seed 1
    $peaked = New-RandomAllocationInstance 5 7 -Kind SinglePeaked
    $dipped = New-RandomAllocationInstance 5 7 -Kind SingleDipped
    $full = New-RandomAllocationInstance 8 8 -Kind Scored
    $envyFree = New-AllocationInstance @{ Ana = 'A', 'B'; Ben = 'B', 'C'; Cem = 'C', 'A'; Dia = 'D' }
    $crowded = New-AllocationInstance @{ Ana = 'A', 'B', 'D'; Ben = 'A', 'C', 'E'; Cem = 'B', 'C', 'F'; Dia = 'C', 'B' }
    $rounds = $contested, $peaked, $dipped, $full, $envyFree, $crowded

    foreach ($job in Get-Command -Module FairAlloc -Verb Find) {
        $suitable = switch ($job.Noun) {
            'SinglePeakedAllocation' { $peaked }
            'SingleDippedAllocation' { $dipped }
            default { $rounds }
        }
        $suitable | & $job | Format-Method $job
    }

    $rounds | Find-MinimumEnvyAllocation -Measure TotalEnvy | Format-Method Find-MinimumEnvyAllocation
    $crowded | Find-StableAllocation -Method DeferredAcceptance | Format-Method Find-StableAllocation
    $crowded | Find-SerialAllocation -Order $crowded.Agents | Format-Method Find-SerialAllocation
    foreach ($objective in [FairAlloc.Model.WelfareObjective].GetEnumNames()) {
        $crowded | Find-WelfareAllocation -Objective $objective | Format-Method "Find-WelfareAllocation $objective"
    }

    $given = @{ Agent = 'Ana'; House = 'D' }, @{ Agent = 'Ben'; House = 'A' } | ConvertTo-Allocation $crowded
    $given | Format-Method ConvertTo-Allocation
    $given | Complete-Allocation | Format-Method Complete-Allocation
    $given | Invoke-ParetoImprovement | Format-Method Invoke-ParetoImprovement
    foreach ($method in [FairAlloc.Model.RefinementMethod].GetEnumNames()) {
        $refined = $given | Invoke-AllocationRefinement -MaxMoves 1 -Method $method
        $refined | Format-Method "Invoke-AllocationRefinement $method"
    }
}

# The whole header is one fact, since a further column changes what Import-Csv gives.
function Get-ColumnFact {
    $rounds = @{
        ranks  = New-AllocationInstance -Ranking @{ Ana = 'A' }
        scores = New-AllocationInstance -Score @{ Ana = @{ A = 1 } }
    }
    $file = Join-Path ([IO.Path]::GetTempPath()) "$(New-Guid).csv"
    try {
        foreach ($kind in $rounds.Keys) {
            $rounds[$kind] | Export-AllocationInstance -LiteralPath $file -Force
            "Export-AllocationInstance of $kind writes the columns $(Get-Content -LiteralPath $file -First 1)"
            $rounds[$kind] | Find-WelfareAllocation | Export-Allocation -LiteralPath $file -Force
            "Export-Allocation of $kind writes the columns $(Get-Content -LiteralPath $file -First 1)"
        }
    }
    finally {
        Remove-Item -LiteralPath $file -ErrorAction Ignore
    }
}

# A default that the cmdlet applies as it runs, and that its property therefore does not show.
function Get-ComputedDefaultFact {
    $points = New-AllocationInstance @{ Ana = 'A' } | Find-WelfareAllocation | Get-EnvyTradeoff
    "Get-EnvyTradeoff without -MaxMoves gives the budgets $($points.MaxMoves)"
}
