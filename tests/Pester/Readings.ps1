# Runs a command as a user would type it, and gathers all that it says.
function Invoke-Import([string] $Command) {
    $ErrorActionPreference, $WarningPreference = 'Continue', 'Continue'
    $output = @(& ([scriptblock]::Create($Command)) 2>&1 3>&1)
    $failure = $output.Where({ $_ -is [Management.Automation.ErrorRecord] })[0]
    $said = $output.Where({ $_ -is [Management.Automation.ErrorRecord] -or $_ -is [Management.Automation.WarningRecord] })
    [pscustomobject] @{
        Result   = $output.Where({ $_ -notin $said })[0]
        Messages = @($said.ForEach({ "$_" }))
        Error    = $failure ? "$failure" : $null
        Advice   = $failure.ErrorDetails.RecommendedAction
    }
}

# Writes a table in which ' / ' ends a row.
function Save-Table([string] $Name, [string] $Text) {
    Set-Content -LiteralPath $Name ($Text -split ' / ')
}

# Such as 'Attic > Loft = Study'.
function Get-List([FairAlloc.Model.AllocationInstance] $Round, [string] $Agent) {
    $tiers = $Round.Preferences.Where({ $_.Agent -ceq $Agent }) | Group-Object Rank | Sort-Object { [int] $_.Name }
    @($tiers).ForEach({ ($_.Group.House | Sort-Object) -join ' = ' }) -join ' > '
}

# Every list, and then every house that has more than the one seat, a minimum or a group.
function Get-Outline([FairAlloc.Model.AllocationInstance] $Round) {
    $lists = $Round.Agents.ForEach({ "${_}: $(Get-List $Round $_)".Trim() })
    $houses = $Round.HouseTable.Where({ $_.Capacity -ne 1 -or $_.Minimum -or $_.Group }).ForEach({
            "$($_.House) $($_.Minimum)..$($_.Capacity) $($_.Group)".Trim()
        })
    @($lists; $houses; $Round.GroupTable.ForEach({ "$($_.Group) <= $($_.Capacity)" }); $Round.Pins.ForEach({ "pin $_" })) -join ' | '
}

# Each way in which a round differs from what a case.json expects.
function Get-Misreading([FairAlloc.Model.AllocationInstance] $Round, [hashtable] $Case) {
    if (Compare-Object @($Round.Agents) @($Case.reading.Keys) -CaseSensitive) {
        "the agents are $($Round.Agents)"
    }
    foreach ($agent in $Case.reading.Keys) {
        $expected = @(foreach ($tier in $Case.reading[$agent]) { ($tier | Sort-Object) -join ' = ' }) -join ' > '
        if ((Get-List $Round $agent) -cne $expected) {
            "$agent lists $(Get-List $Round $agent)"
        }
    }
    foreach ($property in 'capacity', 'minimum', 'group') {
        $Case.$property.Keys.Where({ $name = $_; $Round.HouseTable.Where({ $_.House -eq $name })[0].$property -ne $Case.$property[$name] }).
            ForEach({ "$_ has another $property" })
    }
    $Case.quota.Keys.Where({ $name = $_; $Round.GroupTable.Where({ $_.Group -eq $name })[0].Capacity -ne $Case.quota[$name] }).
        ForEach({ "$_ has another quota" })
}

# Three lines, apart from the folder of a file, and no "agent". 
function Assert-ShortAndPlain([string[]] $Messages) {
    foreach ($line in $Messages.Where({ $_ })) {
        $line.Replace("$PWD$([IO.Path]::DirectorySeparatorChar)", '').Length | Should -BeLessOrEqual 300 -Because $line
        $line -replace "'[^']*'" | Should -Not -MatchExactly '\bagents?\b'
    }
}
