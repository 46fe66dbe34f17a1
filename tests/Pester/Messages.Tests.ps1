# Every message fits three lines and says "person", however many people and houses it is about.
BeforeAll {
    . "$PSScriptRoot/Readings.ps1"
    $people = (1..60).ForEach({ "Maria-Magdalena Featherstonehaugh $_" })
    $houses = (1..30).ForEach({ "Introduction to Marine Engineering $_" })

    function Get-Row([scriptblock] $Row, [int] $Count = 60) { (0..($Count - 1)).ForEach($Row) }

    # Each person lists two houses, from the given number of them. Further parameters go to the import.
    function New-Round([int] $Wanted = 30, [int] $Seats = 2, [int] $Minimum = 0, [scriptblock] $Detail = { '' }, [string] $Offer) {
        $answers = Get-Row { "$($people[$_]),$($houses[$_ % $Wanted]),$($houses[($_ + 1) % $Wanted]),$(& $Detail)" }
        Set-Content answers.csv (@('Name,Choice 1,Choice 2,Accommodation') + $answers)
        $table = Get-Row -Count 30 { "$($houses[$_]),$Seats,$Minimum,Professor of $($houses[$_ % 15]),$($Offer ? "$Offer $_" : '')" }
        Set-Content houses.csv (@('House,Capacity,Minimum,Group,Accommodation') + $table)
        Import-AllocationInstance answers.csv -HousePath houses.csv -DetailColumn Accommodation @args
    }

    # Two choices, and six more questions whose answers are houses too.
    function Save-LongForm {
        $questions = ('A'..'F').ForEach({ "What else would suit you in part $_ of the year" })
        $rows = Get-Row { "$($people[$_]),$(($houses + $houses + $houses)[$_..($_ + 7)] -join ',')" }
        Set-Content form.csv (@("Name,Choice 1,Choice 2,$($questions -join ',')") + $rows)
    }

    function Get-Pair([scriptblock] $House) { Get-Row { [pscustomobject] @{ Agent = $people[$_]; House = & $House } } }
}

Describe 'The message' {
    BeforeEach { Push-Location -LiteralPath (New-Item -ItemType Directory "$TestDrive/$(New-Guid)") }
    AfterEach { Pop-Location }

    It '<Id> is short and plain: <Case>' -ForEach @(
        @{ Id = 'AgentsUnplaced'; Case = 'too few seats'; Run = { New-Round -Wanted 20 -Seats 1 | Find-SerialAllocation } }
        @{ Id = 'AgentsUnplaced'; Case = 'quotas'; Run = {
                $quotas = Get-Row -Count 15 { @{ Group = "Professor of $($houses[$_])"; Capacity = 1 } }
                New-Round -GroupTable $quotas | Find-StableAllocation
            }
        }
        @{ Id = 'ClaimsLeft'; Case = 'a lottery'; Run = {
                New-Round -Wanted 10 -Detail { $_ } | Add-AllocationRule -Priority Accommodation -First Lowest | Find-SerialAllocation
            }
        }
        @{ Id = 'WantedHouseEmpty'; Case = 'least envy'; Run = {
                $lists = @{}
                Get-Row -Count 20 { $lists[$people[$_]] = $houses[$_ % 10], $houses[10 + $_] }
                New-AllocationInstance $lists | Find-MinimumEnvyAllocation
            }
        }
        @{ Id = 'WantedSeatFree'; Case = 'second choices'; Run = {
                Get-Pair { $houses[($_ + 1) % 30] } | ConvertTo-Allocation (New-Round -Seats 3) | Complete-Allocation
            }
        }
        @{ Id = 'NotProven'; Case = 'no time'; Run = {
                New-Round -Wanted 25 -Seats 3 -Minimum 3 -Detail { $_ % 7 } | Add-AllocationRule -Priority Accommodation -First Lowest |
                    Add-AllocationRule -Apart Accommodation | Find-FairAllocation -TimeLimitSeconds 0
            }
        }
        @{ Id = 'Infeasible'; Case = 'pins'; Run = { New-Round -PinTable (Get-Pair { $houses[0] }) | Find-FairAllocation } }
        @{ Id = 'Infeasible'; Case = 'too few moves'; Run = {
                $round = New-Round -PinTable (Get-Pair { $houses[$_ % 30] })
                Get-Pair { $houses[($_ + 1) % 30] } | ConvertTo-Allocation $round | Invoke-AllocationRefinement -MaxMoves 1 -NoWorseOff
            }
        }
        @{ Id = 'NotSinglePeaked'; Case = 'a circle'; Run = { New-Round -Wanted 5 | Find-SinglePeakedAllocation } }
        @{ Id = 'RuleValueDoubtful'; Case = 'values that match nothing'; Run = {
                $round = New-Round -Detail { $_ % 2 ? "Ground floor with a ramp $_" : '' } -Offer 'Upper floor without a lift'
                $round | Find-FairAllocation
                $round | Add-AllocationRule -Admit Accommodation
                $round | Add-AllocationRule -Require Accommodation
            }
        }
        @{ Id = 'PartnerIgnored'; Case = 'strangers and one-way wishes'; Run = {
                New-Round -Detail { $_ % 2 ? $people[$_ - 1] : "Maria-Magdalena Fetherstonehaugh $_" } |
                    Add-AllocationRule -Partner Accommodation
            }
        }
        @{ Id = 'RuleLeavesOut'; Case = 'large parties'; Run = {
                New-Round -Detail { "Team $($_ % 6)" } | Add-AllocationRule -Together Accommodation
            }
        }
        @{ Id = 'PartySharesNoHouse'; Case = 'pairs'; Run = {
                New-Round -Wanted 25 -Detail { "Team $($_ % 30)" } | Add-AllocationRule -Together Accommodation
            }
        }
        @{ Id = 'NoAcceptableHouse'; Case = 'a roster'; Run = {
                New-Round -AgentTable (@($people) + $people.ForEach({ "$_ junior" })).ForEach({ @{ Name = $_; Year = 7 } })
            }
        }
        @{ Id = 'RowsDropped'; Case = 'unknown names in two tables'; Run = {
                New-Round -AgentTable $people[0..29].ForEach({ @{ Name = $_; Year = 7 } }) -PinTable (Get-Pair { $houses[$_ % 30] }) -SkipUnknown
            }
        }
        @{ Id = 'TooManyDropped'; Case = 'several reasons'; Run = {
                $round = New-Round -PinTable @{ Agent = $people[0]; House = $houses[5] } -ExcludeTable @{ Agent = $people[2]; House = $houses[0] }
                $rows = (Get-Pair { $_ % 2 ? 'Demolished' : $houses[0] }) + [pscustomobject] @{ Agent = 'Nobody'; House = $houses[1] }
                $rows | ConvertTo-Allocation $round -DropInvalid
                $rows | ConvertTo-Allocation $round -DropInvalid -MaxDrop 1
            }
        }
        @{ Id = 'UnknownHouse'; Case = 'many bad cells'; Run = { Get-Pair { "$($houses[$_ % 30])x" } | ConvertTo-Allocation (New-Round) } }
        @{ Id = 'ColumnIgnored'; Case = 'long questions'; Run = { Save-LongForm; Import-AllocationInstance form.csv } }
        @{ Id = 'InvalidArgument'; Case = 'an unknown column'; Run = {
                $round = New-Round
                $round | Add-AllocationRule -Admit Acommodation
                $round | Find-FairAllocation | Get-Assignment -Property Acommodation
            }
        }
    ) {
        $said = @(& $Run 2>&1 3>&1).Where({ $_.FullyQualifiedWarningId -or $_.FullyQualifiedErrorId })
        $said.ForEach({ $_.FullyQualifiedWarningId ?? ($_.FullyQualifiedErrorId -replace ',.*') }) | Should -Contain $Id
        Assert-ShortAndPlain $said.ForEach({ "$_" })
    }

    It 'advises columns with long headers by position, and that settles it' {
        Save-LongForm
        $command = 'Import-AllocationInstance form.csv'
        $advice = "-DetailColumn '@4', '@5', '@6', '@7', '@8', '@9'"
        (Invoke-Import $command).Messages | Should -BeLike "*Confirm that with $advice, or *"
        (Invoke-Import "$command $advice").Messages | Should -BeNullOrEmpty
    }
}
